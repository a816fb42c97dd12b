/** Answers the collector's questions about other files. */
import { type CollectHooks, absolute, type Context } from "../../collect/context";
import type { Fact, Receiver, Scope } from "../../collect/facts";
import type { Knowledge, KnownAncestry, ProjectMethod } from "../../collect/knowledge";
import { macrosOf } from "../../collect/macros";
import { moduleValue, DYNAMIC, type StaticValue } from "../../collect/static-values";
import { newRun } from "../../collect/visit";
import { parseRuby } from "../../ruby/parse";
import type { Place } from "../../text/source";
import type { ConstantModel } from "../../model/model";
import { lastSegment, OBJECT, prefixOf } from "../../model/names";
import { findModule } from "../../environment/declared";
import { ALWAYS_PRIVATE } from "../../environment/signature-methods";
import type { Project } from "../../model/project";
import type { Budget } from "./budget";
import { contextAt } from "./contexts";
import { Definers } from "./definers";
import { ancestryOf } from "./ancestry";
import type { MethodIndex } from "./method-index";

interface Listener {
  /** Expands a module's own statements, unless that is done or under way. */
  prepare(module: string): void;
  learn(fact: Fact, context: Context): void;
}

const STEPS_PER_PARSE = 50;
const CHARACTERS_PER_STEP = 16;

export class ProjectKnowledge implements Knowledge {
  private readonly values = new Map<ConstantModel, StaticValue>();
  readonly definers: Definers;
  private readonly parsed = new Map<string, ReturnType<Knowledge["parse"]>>();
  private constantNames: Map<string, string[]> | undefined = undefined;

  constructor(
    private readonly project: Project,
    private readonly plugins: readonly CollectHooks[],
    private readonly methods: MethodIndex,
    private readonly budget: Budget,
    private readonly listener: Listener,
  ) {
    this.definers = new Definers(this, macrosOf(plugins));
  }

  constant(path: string, nesting: Scope | undefined): StaticValue {
    const found = this.project.resolve(path, nesting);
    if (found.kind === "module") return moduleValue(absolute(found.name));
    if (found.kind === "unknown")
      return moduleValue({ owner: { kind: "reference", path, parent: nesting }, side: "instance" });
    return found.kind === "constant" && found.model ? this.valueOf(found.model) : DYNAMIC;
  }

  constantsOf(owner: Scope | undefined): readonly string[] {
    this.constantNames ??= namesByParent([...this.project.constants.keys(), ...this.project.modules.keys()]);
    return this.constantNames.get(this.nameOf(owner) ?? "") ?? [];
  }

  nameOf(owner: Scope | undefined): string | undefined {
    if (owner?.kind !== "reference") return this.project.moduleOf(owner)?.name;
    const found = this.project.resolve(owner.path, owner.parent);
    return found.kind === "module" ? found.name : undefined;
  }

  ancestryOf({ owner, side }: Receiver): KnownAncestry {
    const name = this.nameOf(owner);
    if (name !== undefined) return ancestryOf(this.project, name, side);
    return { ancestors: [], superclass: undefined, unknownSuperclass: undefined, hasFields: false };
  }

  findMethod({ owner, side }: Receiver, name: string, after?: ProjectMethod): ProjectMethod | undefined {
    // A singleton class is itself an instance of Class.
    const module = side === "singleton" ? "::Class" : this.nameOf(owner);
    if (module === undefined) return undefined;
    this.listener.prepare(module);
    return this.methods.find(module, side === "singleton" ? "instance" : "singleton", name, after)?.code;
  }

  mayDefine(method: ProjectMethod, self: Receiver): boolean {
    return this.definers.methodMayDefine(method, self);
  }

  hasMethod({ owner, side }: Receiver, name: string): boolean | undefined {
    const module = this.nameOf(owner);
    if (module === undefined) return undefined;
    const own = this.methods.find(module, side, name);
    const found = own ?? this.project.findMethod(module, side, name)?.declared;
    if (found) return found.visibility === "public" && !own?.generated ? true : undefined;
    const { ancestors, unknownSuperclass } = ancestryOf(this.project, module, side);
    return unknownSuperclass === undefined && ancestors.every((each) => this.project.shapeOf(each))
      ? false
      : undefined;
  }

  publicMethodsOf(owner: Scope | undefined): readonly string[] {
    const module = this.nameOf(owner);
    if (module === undefined) return [];
    this.listener.prepare(module);
    const common = new Set(this.project.ancestors(OBJECT, "instance").map(({ name }) => name));
    const isPublic = new Map<string, boolean>();
    for (const { name } of this.project
      .ancestors(module, "instance")
      .filter(({ name }) => !common.has(name))) {
      const declared = findModule(this.project.environment, name)?.methods("instance").values() ?? [];
      for (const method of [
        ...this.methods.instanceMethodsOf(name),
        ...[...declared].filter(({ onlyIn }) => !onlyIn),
      ]) {
        if (!isPublic.has(method.name)) isPublic.set(method.name, method.visibility === "public");
      }
    }
    return [...isPublic.keys()].filter((name) => isPublic.get(name) && !ALWAYS_PRIVATE.has(name));
  }

  ownPublicMethodsOf(owner: Scope | undefined, { file, at }: Place): readonly string[] | undefined {
    const module = this.nameOf(owner);
    if (module === undefined || this.project.environment.find(module)) return undefined;
    this.listener.prepare(module);
    return [...this.methods.instanceMethodsOf(module)]
      .filter(({ visibility, place }) => visibility === "public" && (place.file !== file || place.at < at))
      .map(({ name }) => name)
      .filter((name) => !ALWAYS_PRIVATE.has(name));
  }

  parse(code: string): ReturnType<Knowledge["parse"]> {
    if (!this.parsed.has(code)) {
      this.spend(STEPS_PER_PARSE);
      this.spendOnText(code);
      const { file, body } = parseRuby({ path: "(eval)", content: code });
      this.parsed.set(code, body && { file, body });
    }
    return this.parsed.get(code);
  }

  learn(fact: Fact, context: Context): void {
    this.listener.learn(fact, context);
  }

  spend(steps: number): void {
    this.budget.spend(steps);
  }

  spendOnText(text: string): void {
    this.spend(text.length / CHARACTERS_PER_STEP);
  }

  private valueOf(constant: ConstantModel): StaticValue {
    const known = this.values.get(constant);
    if (known) return known;
    // It stays unknown where it depends on itself, or where the budget runs out.
    this.values.set(constant, DYNAMIC);
    const [assignment, another] = constant.assignments;
    if (!assignment?.value || another) return DYNAMIC;
    const run = newRun(this.plugins, this, true);
    const value = run.evaluate(assignment.value, contextAt(assignment, run));
    this.values.set(constant, value);
    return value;
  }
}

function namesByParent(names: readonly string[]): Map<string, string[]> {
  const byParent = new Map<string, string[]>();
  for (const name of names) {
    const parent = prefixOf(name) || OBJECT;
    const siblings = byParent.get(parent);
    if (siblings) siblings.push(lastSegment(name));
    else byParent.set(parent, [lastSegment(name)]);
  }
  return byParent;
}

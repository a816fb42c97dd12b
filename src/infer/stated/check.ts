/** Holds stated types against the code's evidence before inference starts, so that it builds on the corrected ones. */
import type { MethodFact, Scope } from "../../collect/facts";
import { once } from "../../environment/lazy";
import { contradict, leftOut, type StatedSlot } from "../../model/contradictions";
import { fitArguments } from "../../model/generics";
import type { MethodModel, ParamSlot, Slot } from "../../model/model";
import { isProse, isStated, signaturesOf } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { printType } from "../../rbs/printer";
import { alternativesOf, literal, named, NIL, singleton } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import { derived } from "../../ruby/body-readings";
import { NO_CODE } from "../../ruby/lower/leaves";
import { holderOf } from "../program/kinship";
import type { Program } from "../program/program";
import { proseOf } from "../program/prose";
import type { Variable } from "../program/variables";
import { append, ensure } from "../tables";
import { type Evidence, evidenceIn, type Sign } from "./evidence";

/** One definition of a method, and its code. */
interface Body {
  method: MethodModel;
  definition: MethodFact;
  code: Expr;
}

export function checkStatedTypes(program: Program): void {
  new StatedTypeCheck(program).run();
}

class StatedTypeCheck {
  private readonly results = new Map<MethodFact, Sign[]>();
  private readonly assigned = new Map<Variable, Type[]>();
  private readonly reading = new Set<MethodFact>();

  constructor(private readonly program: Program) {}

  run(): void {
    const { callables, variables } = this.program;
    const bodies = callables.flatMap((method) => (method.kind === "method" ? this.bodiesOf(method) : []));
    for (const body of bodies) this.checkParameters(body);
    // Where nothing is stated, as in most projects, no body is looked at.
    const hasStated = ({ method }: Body): boolean =>
      method.signatures.some(({ returns }) => isStated(returns.origin));
    const stating = bodies.filter(hasStated);
    const typed = variables.all.filter(({ given }) => given);
    const owners = new Set(
      [...stating.map(({ method }) => method), ...typed.flatMap(({ declarations }) => declarations)].map(
        ({ owner }) => owner,
      ),
    );
    for (const body of bodies) if (owners.has(body.method.owner)) this.noteAssignments(body);
    for (const variable of typed) this.checkVariable(variable);
    for (const body of stating) this.checkResult(body);
  }

  private bodiesOf(method: MethodModel): Body[] {
    return method.definitions.flatMap((definition) => {
      const { body: code } = definition;
      // An empty body is there to be documented, or overridden.
      return !code ||
        code === NO_CODE ||
        this.program.plugins.some((plugin) => plugin.isPlaceholder?.(definition))
        ? []
        : { method, definition, code };
    });
  }

  private resultSignsOf(body: Body): Sign[] {
    return ensure(this.results, body.definition, () => evidenceOf(body, "results"));
  }

  /** One body cannot tell which of several overloads is wrong. */
  private paramsOf({ method, definition }: Body): readonly ParamSlot[] {
    const [only, second] = signaturesOf(method, definition);
    return (!second && only?.params) || [];
  }

  private checkParameters(body: Body): void {
    const { method, definition } = body;
    const tested = once(() => evidenceOf(body, "tested"));
    for (const slot of this.paramsOf(body)) {
      const parameter =
        isStated(slot.origin) &&
        definition.parameters?.list.find(({ name, kind }) => name === slot.name && kind === slot.kind);
      if (!parameter) continue;
      const subject: StatedSlot = {
        member: method,
        part: { parameter: parameter.name },
        slot,
        place: definition,
      };
      // A signature may hide a default that only marks a missing argument, and a defensive test is no contradiction.
      const fallback = parameter.default && (isProse(slot.origin) || parameter.default.kind !== "nil");
      if (fallback && parameter.default)
        this.show(subject, evidenceIn(parameter.default).results, body, "default");
      if (isProse(slot.origin)) this.show(subject, tested().get(parameter.name) ?? [], body, "tested");
    }
  }

  private noteAssignments(body: Body): void {
    for (const [name, signs] of evidenceOf(body, "assigned")) {
      const variable = this.program.variables.find(holderOf(body.method), name);
      // What other variables and readers give is not known until all assignments are.
      const own = signs.filter(
        ({ kind }) => kind !== "field" && kind !== "reader" && kind !== "self" && kind !== "falsy",
      );
      if (variable) for (const type of this.typesOf(own, body)) append(this.assigned, variable, type);
    }
  }

  private checkVariable(variable: Variable): void {
    const { project } = this.program;
    const { given, declarations, attributes } = variable;
    for (const member of [...declarations, ...attributes]) {
      const { slot } = member;
      if (!isStated(slot.origin) || member.kind === "writer") continue;
      const isGiven = given?.type === slot.type;
      const subject: StatedSlot = { member, part: "value", slot, place: member.site };
      contradict(project, subject, sorted(this.assigned.get(variable) ?? []), "gives");
      if (member.kind === "reader" && isProse(slot.origin) && startsUnset(variable))
        contradict(project, subject, [NIL], "unset");
      if (!given || !isGiven) continue;
      given.type = slot.type;
      variable.prose ??= proseOf(slot, member);
    }
  }

  private checkResult(body: Body): void {
    const { method, definition } = body;
    const [only, second] = signaturesOf(method, definition);
    if (!only || second || !isStated(only.returns.origin) || method.name === "initialize") return;
    const subject: StatedSlot = { member: method, part: "result", slot: only.returns, place: definition };
    this.show(subject, this.resultSignsOf(body), body, "gives");
  }

  private show(
    subject: StatedSlot,
    signs: readonly Sign[],
    body: Body,
    cause: "gives" | "default" | "tested",
  ): void {
    const { project } = this.program;
    const { slot } = subject;
    const direct = isProse(slot.origin) ? signs : signs.filter(({ kind }) => !INDIRECT.has(kind));
    const all = this.typesOf(direct, body);
    const types = all.filter((type) => type !== UNSET);
    if (direct.some(({ kind }) => kind === "falsy") && !admitsFalse(this.program, slot)) types.push(NIL);
    if (types.length > 0) contradict(project, subject, types, cause);
    if (all.includes(UNSET)) contradict(project, subject, [NIL], cause === "gives" ? "unset" : cause);
  }

  private typesOf(signs: readonly Sign[], body: Body): Type[] {
    const { project, kinship, dispatch, variables } = this.program;
    const holder = holderOf(body.method);
    return signs.flatMap((sign): readonly Type[] => {
      switch (sign.kind) {
        case "falsy":
          return [];
        case "instanceOf":
        case "madeBy":
          return this.instanceOf(sign.path, body.definition.nesting, sign.kind === "madeBy");
        case "constant": {
          const { kind, name } = project.resolve(sign.path, body.definition.nesting);
          return kind === "module" && !kinship.isOpaque(name) && kinship.isNameable(name)
            ? [singleton(name)]
            : [];
        }
        case "argument": {
          const stated = this.paramsOf(body).find(({ name }) => name === sign.name)?.type;
          const fallback = body.definition.parameters?.list.find(({ name }) => name === sign.name)?.default;
          return fallback?.kind === "nil" ||
            (stated && alternativesOf(stated).some(({ kind }) => kind === "nil"))
            ? [NIL]
            : [];
        }
        case "field":
          return this.heldBy(variables.find(holder, sign.name));
        case "reader": {
          const { found, overrides, uncertain } = dispatch.targetOf(holder, sign.name);
          const model = uncertain || overrides.length > 0 ? undefined : found?.model;
          if (model?.kind === "reader" && model.definition.variable)
            return this.heldBy(variables.behind(model));
          return model?.kind === "method"
            ? this.bodiesOf(model).flatMap((callee) => this.resultsOf(callee))
            : [];
        }
        default:
          return [sign];
      }
    });
  }

  private heldBy(variable: Variable | undefined): Type[] {
    if (!variable) return [];
    return [...sorted(this.assigned.get(variable) ?? []), ...(startsUnset(variable) ? [UNSET] : [])];
  }

  private resultsOf(body: Body): Type[] {
    if (this.reading.has(body.definition) || this.reading.size >= MAX_READERS) return [];
    this.reading.add(body.definition);
    const types = this.typesOf(this.resultSignsOf(body), body);
    this.reading.delete(body.definition);
    return types;
  }

  private instanceOf(path: string, nesting: Scope | undefined, isNew: boolean): Type[] {
    const { project, dispatch, kinship } = this.program;
    const { kind, name } = project.resolve(path, nesting);
    if (kind !== "module" || kinship.isOpaque(name) || !kinship.isNameable(name) || name === "::Object")
      return [];
    // A `new` of its own may give anything, and that of Struct or Class gives a class.
    const maker = isNew && dispatch.find({ name, side: "singleton" }, "new");
    if (isNew && (!kinship.isClass(name) || (maker && maker.model) || name === "::Struct")) return [];
    return [SPELLED_CLASSES.get(name) ?? fitArguments(named(name), project.typeParamsOf(name))];
  }
}

/** One part at a time, so that an edit which changes another part does not count as changing this. */
function evidenceOf<Part extends keyof Evidence>({ definition, code }: Body, part: Part): Evidence[Part] {
  return derived(() => evidenceIn(code, definition.parameters?.list)[part]);
}

/** How long a chain of methods that each give the next one's result is followed. */
const MAX_READERS = 4;
/** Signs that rest on more than the one body. They suffice to correct prose, and not to doubt a checked type. */
const INDIRECT: ReadonlySet<Sign["kind"]> = new Set(["falsy", "argument", "field", "reader"]);
/** The `nil` of a variable that nothing has set yet. It is told from any other by its identity. */
const UNSET: Type = { kind: "nil" };
const FALSE = literal("boolean", "false");
const SPELLED_CLASSES = new Map([
  ["::NilClass", NIL],
  ["::TrueClass", literal("boolean", "true")],
  ["::FalseClass", FALSE],
]);

function admitsFalse({ project }: Program, slot: Slot): boolean {
  return leftOut(project, slot.type, FALSE).length === 0;
}

/** One that nothing in sight ever sets is set out of sight. */
function startsUnset({ initialized, declarations, attributes }: Variable): boolean {
  return !initialized && (declarations.length > 0 || attributes.some(({ kind }) => kind === "writer"));
}

/** The order of the methods that assign a variable must not show. */
function sorted(types: readonly Type[]): Type[] {
  return types
    .map((type) => ({ type, text: printType(type) }))
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .map(({ type }) => type);
}

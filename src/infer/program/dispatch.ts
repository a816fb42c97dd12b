/** Which methods a call may reach. */
import { type Ancestor, isModule } from "../../environment/declared";
import type { CallableModel, MethodModel } from "../../merge/model";
import type { FoundMethod, Project } from "../../merge/project";
import { type Holder, SideMap } from "../tables";
import { isInterfaceName } from "../values/from-type";
import { NONE } from "../values/value";
import { type Hierarchy, holderOf, OBJECT } from "./hierarchy";
import type { Routine } from "./routine";

export interface Callee extends FoundMethod {
  /** Set where it stands for the whole of `model`, so that a call need not look there. */
  routine: Routine | undefined;
}

export interface Target {
  /** What the receiver's own class finds. Aliases are followed, here and in `overrides`. */
  found: Callee | undefined;
  overrides: readonly Callee[];
  /** An ancestor that nothing declares comes first, and may have the method too. */
  uncertain: boolean;
}

const MAX_ALIASES = 16;
/** The classes whose methods an unknown receiver most likely has. */
const COMMON_CLASSES =
  "Array Hash String Symbol Integer Float Range Regexp MatchData Proc File Time Class Enumerator Exception Thread Set"
    .split(" ")
    .map((name) => `::${name}`);

export class Dispatch {
  private readonly targets = new SideMap<Map<string, Target>>();
  private readonly certain = new SideMap<readonly Ancestor[]>();
  private coreNames: Set<string> | undefined = undefined;

  constructor(
    private readonly project: Project,
    private readonly hierarchy: Hierarchy,
    private readonly soleRoutineOf: (method: MethodModel) => Routine | undefined,
  ) {}

  targetOf(receiver: Holder, name: string): Target {
    const known = this.targets.get(receiver) ?? this.targets.set(receiver, new Map());
    let target = known.get(name);
    if (!target) known.set(name, (target = this.lookUp(receiver, name)));
    return target;
  }

  /** What `super` reaches. In a module that depends on who includes it. */
  superTargetOf(method: CallableModel, name: string): Target {
    const holder = holderOf(method);
    const found = this.find(holder, name, holder);
    const mixedIn = method.side === "instance" && method.owner.kind === "module";
    return {
      found: found && this.calleeOf(found),
      overrides: NONE,
      uncertain: mixedIn || this.isShadowed(holder, found),
    };
  }

  /** The method that an override or an alias stands for. */
  follow(model: CallableModel): FoundMethod | undefined {
    const holder = holderOf(model);
    if (model.kind === "alias") return this.find(holder, model.target);
    return { ancestor: { name: holder.name, side: holder.side, args: NONE }, model, declared: undefined };
  }

  find(holder: Holder, name: string, after?: Holder): FoundMethod | undefined {
    let found = this.project.findMethod(holder.name, holder.side, name, after);
    for (let steps = 0; found && steps < MAX_ALIASES; steps++) {
      const { ancestor, model, declared } = found;
      if (!model && declared?.onlyIn === 4) return undefined;
      const target = model ? model.kind === "alias" && model.target : declared?.aliasOf;
      if (!target) return found;
      found = this.seenFrom(holder, this.project.findMethod(ancestor.name, ancestor.side, target));
    }
    return undefined;
  }

  /** True for the name of a method of Ruby's everyday classes. */
  isCoreName(name: string): boolean {
    this.coreNames ??= new Set(
      COMMON_CLASSES.flatMap((common) => this.project.ancestors(common, "instance")).flatMap((ancestor) => {
        const declared = this.project.environment.find(ancestor.name);
        if (!isModule(declared)) return [];
        const methods = [...declared.methods("instance").values()];
        return methods.filter(({ visibility }) => visibility === "public").map((method) => method.name);
      }),
    );
    return this.coreNames.has(name);
  }

  /** Type arguments must be in terms of the receiver, and not of an alias's owner. */
  private seenFrom(holder: Holder, found: FoundMethod | undefined): FoundMethod | undefined {
    if (!found) return undefined;
    const { ancestor, model, declared } = found;
    const seen = this.hierarchy
      .ancestorsOf(holder)
      .find(({ name, side }) => name === ancestor.name && side === ancestor.side);
    return { ancestor: seen ?? ancestor, model, declared };
  }

  private calleeOf({ ancestor, model, declared }: FoundMethod): Callee {
    return {
      ancestor,
      model,
      declared,
      routine: model?.kind === "method" ? this.soleRoutineOf(model) : undefined,
    };
  }

  private lookUp(receiver: Holder, name: string): Target {
    let found = this.find(receiver, name);
    let uncertain = this.isShadowed(receiver, found);
    if (!found && receiver.side === "instance" && !this.hierarchy.isClass(receiver.name)) {
      // Whatever includes a module is an object, though a class in between may have the method too.
      found = this.find(OBJECT, name);
      uncertain ||=
        !isInterfaceName(receiver.name) && this.hierarchy.namesakes(name).length > 0 && !found?.model;
    }
    // A core class is taken at its word, whatever the project's subclasses of it do.
    const isCore = !found?.model && this.project.environment.find(receiver.name);
    const below = isCore ? NONE : this.hierarchy.overridesOf(receiver, name);
    const overrides = below.length === 0 ? NONE : this.followEach(below);
    return {
      found: found && this.calleeOf(found),
      overrides,
      uncertain: uncertain || overrides.length < below.length,
    };
  }

  private followEach(models: readonly CallableModel[]): Callee[] {
    return models
      .map((model) => this.follow(model))
      .filter((found) => found !== undefined)
      .map((found) => this.calleeOf(found));
  }

  private isShadowed(holder: Holder, found: FoundMethod | undefined): boolean {
    const certain = this.certain.get(holder) ?? this.certain.set(holder, this.certainAncestors(holder));
    if (certain === this.hierarchy.ancestorsOf(holder)) return false;
    for (const { name, side } of certain)
      if (name === found?.ancestor.name && side === found.ancestor.side) return false;
    return true;
  }

  /** The ancestors that come before the first of which nothing is known. */
  private certainAncestors(holder: Holder): readonly Ancestor[] {
    const { hierarchy } = this;
    const ancestors = hierarchy.ancestorsOf(holder);
    const isComputed = ancestors.some(({ name }) => hierarchy.moduleNamed(name)?.computedSuperclass);
    const end = ancestors.findIndex(
      (each) => hierarchy.isOpaque(each.name) || (isComputed && hierarchy.inherits(OBJECT, each.name)),
    );
    return end < 0 ? ancestors : ancestors.slice(0, end);
  }
}

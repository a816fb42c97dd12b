/** Which methods a call may reach. */
import { isModule } from "../../environment/declared";
import { findOriginal } from "../../model/method-lookup";
import type { CallableModel, MethodModel } from "../../model/model";
import type { FoundMethod, Project } from "../../model/project";
import { type Holder, SideMap } from "../tables";
import { isInterfaceName } from "../values/from-type";
import { NONE } from "../values/value";
import { ANY_OBJECT, holderOf, type Kinship } from "./kinship";
import type { Routine } from "./routine";

export interface Callee extends FoundMethod {
  /** Set where it stands for the whole of `model`, so that a call need not look there. */
  routine: Routine | undefined;
}

export interface CallTarget {
  /** What the receiver's own class finds. Aliases are followed, here and in `overrides`. */
  found: Callee | undefined;
  overrides: readonly Callee[];
  /** An ancestor that nothing declares comes first, and may have the method too. */
  uncertain: boolean;
}

/** The classes whose methods an unknown receiver most likely has. */
const COMMON_CLASSES =
  "Array Hash String Symbol Integer Float Range Regexp MatchData Proc File Time Class Enumerator Exception Thread Set"
    .split(" ")
    .map((name) => `::${name}`);

export class Dispatch {
  private readonly targets = new SideMap<Map<string, CallTarget>>();
  private readonly firstUnknown = new SideMap<number>();
  private coreNames: Set<string> | undefined = undefined;

  constructor(
    private readonly project: Project,
    private readonly kinship: Kinship,
    private readonly soleRoutineOf: (method: MethodModel) => Routine | undefined,
  ) {}

  targetOf(receiver: Holder, name: string): CallTarget {
    const known = this.targets.get(receiver) ?? this.targets.set(receiver, new Map());
    let target = known.get(name);
    if (!target) known.set(name, (target = this.lookUp(receiver, name)));
    return target;
  }

  /** What `super` reaches. In a module that depends on who includes it. */
  superTargetOf(method: CallableModel, name: string): CallTarget {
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
    return findOriginal(this.project, holder, name, after);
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

  private calleeOf({ ancestor, model, declared }: FoundMethod): Callee {
    return {
      ancestor,
      model,
      declared,
      routine: model?.kind === "method" ? this.soleRoutineOf(model) : undefined,
    };
  }

  private lookUp(receiver: Holder, name: string): CallTarget {
    let found = this.find(receiver, name);
    let uncertain = this.isShadowed(receiver, found);
    if (!found && receiver.side === "instance" && !this.kinship.isClass(receiver.name)) {
      for (const { name: selfType } of this.project.shapeOf(receiver.name)?.selfTypes ?? NONE) {
        // A self type is a promise that each includer has its methods, unless it is only the default of every module.
        const holder: Holder = { name: selfType, side: "instance" };
        const promised = this.find(holder, name);
        if (promised && !this.kinship.isUniversal(promised.ancestor))
          return this.lookUpThrough(receiver, holder, name);
      }
      // Whatever includes a module is an object, though a class in between may have the method too.
      found = this.find(ANY_OBJECT, name);
      uncertain ||=
        !isInterfaceName(receiver.name) && this.kinship.namesakes(name).length > 0 && !found?.model;
    }
    // A core class is taken at its word, whatever the project's subclasses of it do.
    const isCore = !found?.model && this.project.environment.find(receiver.name);
    const below = isCore ? NONE : this.kinship.overridesOf(receiver, name);
    const overrides = below.length === 0 ? NONE : this.followEach(below);
    return {
      found: found && this.calleeOf(found),
      overrides,
      uncertain: uncertain || overrides.length < below.length,
    };
  }

  private lookUpThrough(module: Holder, selfType: Holder, name: string): CallTarget {
    const target = this.targetOf(selfType, name);
    const below = this.kinship.overridesOf(module, name).filter((model) => model !== target.found?.model);
    return { ...target, overrides: [...target.overrides, ...this.followEach(below)] };
  }

  private followEach(models: readonly CallableModel[]): Callee[] {
    return models
      .map((model) => this.follow(model))
      .filter((found) => found !== undefined)
      .map((found) => this.calleeOf(found));
  }

  /** Whether an ancestor of which nothing is known comes before the method. */
  private isShadowed(holder: Holder, found: FoundMethod | undefined): boolean {
    const end =
      this.firstUnknown.get(holder) ?? this.firstUnknown.set(holder, this.findUnknownAncestor(holder));
    if (end < 0) return false;
    const known = this.kinship.ancestorsOf(holder).slice(0, end);
    return !known.some(({ name, side }) => name === found?.ancestor.name && side === found.ancestor.side);
  }

  private findUnknownAncestor(holder: Holder): number {
    const { kinship } = this;
    const ancestors = kinship.ancestorsOf(holder);
    const isComputed = ancestors.some(({ name }) => kinship.moduleNamed(name)?.computedSuperclass);
    return ancestors.findIndex(
      ({ name }) => kinship.isOpaque(name) || (isComputed && kinship.inherits(ANY_OBJECT, name)),
    );
  }
}

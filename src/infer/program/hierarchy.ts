/** Who inherits from whom, upwards and downwards. */
import type { Ancestor } from "../../environment/declared";
import type { CallableModel, ModuleModel } from "../../merge/model";
import type { Project } from "../../merge/project";
import type { Side } from "../../rbs/ast";
import { append, SideMap, SIDES } from "./tables";

/** The instances of a module, or the module itself. */
export interface Holder {
  readonly name: string;
  readonly side: Side;
}

const ANY_CLASS: Holder = { name: "::Class", side: "instance" };

export class Hierarchy {
  private readonly heirs = new SideMap<Holder[]>();
  private readonly lower = new SideMap<ReadonlyMap<string, readonly CallableModel[]>>();

  constructor(private readonly project: Project) {
    for (const { name } of project.modules.values()) {
      for (const side of SIDES) {
        const heir = { name, side };
        for (const ancestor of project.ancestors(name, side)) {
          const isItself = ancestor.name === name && ancestor.side === side;
          if (!isItself && project.modules.has(ancestor.name))
            this.heirs.ensure(ancestor, () => []).push(heir);
        }
      }
    }
  }

  ancestorsOf({ name, side }: Holder): readonly Ancestor[] {
    return this.project.ancestors(name, side);
  }

  /** The subclasses of one of the project's modules, and all that mix it in. */
  heirsOf(holder: Holder): readonly Holder[] {
    return this.heirs.get(holder) ?? [];
  }

  /** Every ancestor of a holder or of its heirs, once. */
  familyOf(holder: Holder): Holder[] {
    const seen = new SideMap<true>();
    return [holder, ...this.heirsOf(holder)]
      .flatMap((member) => this.ancestorsOf(member))
      .filter((ancestor) => seen.claim(ancestor, true));
  }

  inherits(holder: Holder, name: string, side: Side = "instance"): boolean {
    if (holder.name === name && holder.side === side) return true;
    return this.ancestorsOf(holder).some((ancestor) => ancestor.name === name && ancestor.side === side);
  }

  /** True for `Object`, `Module` and their like, which say nothing about whose methods and variables a value has. */
  isUniversal({ name, side }: Holder): boolean {
    return this.inherits(ANY_CLASS, name, side);
  }

  isClass(name: string): boolean {
    return this.project.shapeOf(name)?.kind === "class";
  }

  /** False for the classes that only rbs 4 declares, and for those that rbs invents for nameless ones. */
  isNameable(name: string): boolean {
    if (this.project.modules.has(name)) return true;
    return !name.startsWith("::RBS::Unnamed::") && this.project.environment.find(name)?.onlyIn === undefined;
  }

  /** True where it may have methods that nothing declares. */
  isOpaque(name: string): boolean {
    const module = this.project.modules.get(name);
    if (!module) return !this.project.shapeOf(name);
    return module.openings.length === 0 && !this.project.environment.find(name);
  }

  /** The methods of that name which some heir finds before it reaches the holder. */
  overridesOf(holder: Holder, method: string): readonly CallableModel[] {
    if (!this.heirs.get(holder)) return [];
    return this.lower.ensure(holder, () => this.methodsBelow(holder)).get(method) ?? [];
  }

  private methodsBelow(holder: Holder): Map<string, CallableModel[]> {
    const methods = new Map<string, CallableModel[]>();
    const seen = new SideMap<true>();
    for (const heir of this.heirsOf(holder)) {
      for (const ancestor of this.ancestorsOf(heir)) {
        if (ancestor.name === holder.name && ancestor.side === holder.side) break;
        if (!seen.claim(ancestor, true)) continue;
        for (const [name, method] of this.moduleNamed(ancestor.name)?.methods[ancestor.side] ?? []) {
          append(methods, name, method);
        }
      }
    }
    return methods;
  }

  moduleNamed(name: string): ModuleModel | undefined {
    return this.project.modules.get(name);
  }
}

export function holderOf({ owner, side }: { owner: ModuleModel; side: Side }): Holder {
  return { name: owner.name, side };
}

/** Who inherits from whom, upwards and downwards. */
import type { Ancestor } from "../../environment/declared";
import type { CallableModel, ModuleModel } from "../../merge/model";
import type { Project } from "../../merge/project";
import type { Side } from "../../rbs/ast";
import { NONE } from "../values/value";
import { append, type Holder, SideMap, SIDES } from "../tables";

type MethodTable = ReadonlyMap<string, CallableModel>;

export const OBJECT: Holder = { name: "::Object", side: "instance" };
const ANY_CLASS: Holder = { name: "::Class", side: "instance" };

export class Hierarchy {
  private readonly heirs = new SideMap<Holder[]>();
  private readonly lower = new SideMap<ReadonlySet<MethodTable>>();
  private readonly methodsByName = new Map<string, CallableModel[]>();
  private readonly families = new SideMap<readonly Holder[]>();

  constructor(private readonly project: Project) {
    for (const { name, methods } of project.modules.values()) {
      for (const side of SIDES) {
        for (const method of methods[side].values()) append(this.methodsByName, method.name, method);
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
  familyOf(holder: Holder): readonly Holder[] {
    return this.families.ensure(holder, () => {
      const seen = new SideMap<true>();
      const members = [holder, ...this.heirsOf(holder)];
      return members.flatMap((member) => this.ancestorsOf(member).filter((each) => seen.claim(each, true)));
    });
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

  /** The project's methods of one name. */
  namesakes(method: string): readonly CallableModel[] {
    return this.methodsByName.get(method) ?? NONE;
  }

  /** The methods of that name which some heir finds before it reaches the holder. */
  overridesOf(holder: Holder, method: string): readonly CallableModel[] {
    if (!this.heirs.get(holder)) return NONE;
    const namesakes = this.namesakes(method);
    if (namesakes.every(({ owner, side }) => owner.name === holder.name && side === holder.side)) return NONE;
    if (this.inherits(OBJECT, holder.name, holder.side)) {
      return namesakes.filter(({ owner, side }) => !this.inherits(holder, owner.name, side));
    }
    // Going through the shorter list keeps both a popular name and a popular base class cheap.
    const below = this.lower.ensure(holder, () => this.tablesBelow(holder));
    if (namesakes.length <= below.size)
      return namesakes.filter(({ owner, side }) => below.has(owner.methods[side]));
    return [...below].flatMap((table) => table.get(method) ?? NONE);
  }

  private tablesBelow(holder: Holder): Set<MethodTable> {
    const tables = new Set<MethodTable>();
    for (const heir of this.heirsOf(holder)) {
      for (const { name, side } of this.ancestorsOf(heir)) {
        if (name === holder.name && side === holder.side) break;
        const table = this.moduleNamed(name)?.methods[side];
        if (table?.size) tables.add(table);
      }
    }
    return tables;
  }

  moduleNamed(name: string): ModuleModel | undefined {
    return this.project.modules.get(name);
  }
}

export function holderOf({ owner, side }: { owner: ModuleModel; side: Side }): Holder {
  return { name: owner.name, side };
}

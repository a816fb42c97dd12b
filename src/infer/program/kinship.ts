/** Who inherits from whom, upwards and downwards. */
import type { Ancestor } from "../../environment/declared";
import type { CallableModel, ModuleModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { Side } from "../../rbs/ast";
import { SIDES } from "../../rbs/types";
import { append, type Holder, SideMap } from "../tables";
import { NONE } from "../values/value";

type MethodTable = ReadonlyMap<string, CallableModel>;

export const ANY_OBJECT: Holder = { name: "::Object", side: "instance" };
const ANY_CLASS: Holder = { name: "::Class", side: "instance" };

export class Kinship {
  private readonly heirs = new SideMap<Holder[]>();
  private readonly lower = new SideMap<ReadonlySet<MethodTable>>();
  private readonly methodsByName = new Map<string, CallableModel[]>();
  private readonly families = new SideMap<readonly Holder[]>();

  constructor(
    private readonly project: Project,
    readonly modules: readonly ModuleModel[],
    callables: readonly CallableModel[],
  ) {
    for (const method of callables) append(this.methodsByName, method.name, method);
    for (const { name } of modules) for (const side of SIDES) this.enterHeir({ name, side });
  }

  private enterHeir(heir: Holder): void {
    for (const ancestor of this.ancestorsOf(heir)) {
      if (ancestor.name === heir.name && ancestor.side === heir.side) continue;
      const heirs = this.heirs.get(ancestor);
      if (heirs) heirs.push(heir);
      else if (this.project.modules.has(ancestor.name)) this.heirs.set(ancestor, [heir]);
    }
  }

  ancestorsOf({ name, side }: Holder): readonly Ancestor[] {
    return this.project.ancestors(name, side);
  }

  /** The subclasses of one of the project's modules, and all that mix it in. */
  heirsOf(holder: Holder): readonly Holder[] {
    return this.heirs.get(holder) ?? NONE;
  }

  /** Every ancestor of a holder or of its heirs, once. */
  familyOf(holder: Holder): readonly Holder[] {
    return this.families.get(holder) ?? this.families.set(holder, this.findFamily(holder));
  }

  private findFamily(holder: Holder): Holder[] {
    const seen = new SideMap<true>();
    const members = [holder, ...this.heirsOf(holder)];
    return members.flatMap((member) =>
      this.ancestorsOf(member).filter((each) => !seen.get(each) && seen.set(each, true)),
    );
  }

  inherits(holder: Holder, name: string, side: Side = "instance"): boolean {
    if (holder.name === name && holder.side === side) return true;
    for (const ancestor of this.ancestorsOf(holder))
      if (ancestor.name === name && ancestor.side === side) return true;
    return false;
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

  hasOpaqueAncestor(holder: Holder): boolean {
    return this.ancestorsOf(holder).some(({ name }) => this.isOpaque(name));
  }

  /** The project's methods of one name. */
  namesakes(method: string): readonly CallableModel[] {
    return this.methodsByName.get(method) ?? NONE;
  }

  /** The methods of that name which some heir finds before it reaches the holder. */
  overridesOf(holder: Holder, method: string): readonly CallableModel[] {
    if (this.heirsOf(holder).length === 0) return NONE;
    const namesakes = this.namesakes(method);
    const first = namesakes[0];
    const isAlone =
      !first || (namesakes.length === 1 && first.owner.name === holder.name && first.side === holder.side);
    return isAlone ? NONE : this.findOverrides(holder, method, namesakes);
  }

  private findOverrides(
    holder: Holder,
    method: string,
    namesakes: readonly CallableModel[],
  ): CallableModel[] {
    if (this.inherits(ANY_OBJECT, holder.name, holder.side)) {
      return namesakes.filter(({ owner, side }) => !this.inherits(holder, owner.name, side));
    }
    // Going through the shorter list keeps both a popular name and a popular base class cheap.
    const below = this.lower.get(holder) ?? this.lower.set(holder, this.tablesBelow(holder));
    if (namesakes.length <= below.size)
      return namesakes.filter(({ owner, side }) => below.has(owner.methods[side]));
    const overrides: CallableModel[] = [];
    for (const table of below) {
      const override = table.get(method);
      if (override) overrides.push(override);
    }
    return overrides;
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

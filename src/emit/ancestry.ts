import { type Diagnostic, located, type Message } from "../diagnostics/diagnostic";
import { cyclicAncestor, unusableAncestor } from "../diagnostics/emit";
import { conflictingSuperclass } from "../diagnostics/merge";
import { linearize } from "../environment/ancestors";
import { findModule, type Ancestor, type ModuleShape } from "../environment/declared";
import { isFromSignatureFile } from "../merge/existing-signatures";
import { combineShapes } from "../model/hierarchy";
import type { MixinModel, ModuleModel } from "../model/model";
import { OBJECT } from "../model/names";
import type { Project } from "../model/project";
import type { NamedType, Side } from "../rbs/ast";
import { named } from "../rbs/types";
import type { Place } from "../text/source";
import type { Roster } from "./roster";

/** A module's header and mixins as the output declares them. */
export interface Links extends ModuleShape {
  superclass: NamedType | undefined;
  mixins: MixinModel[];
  selfTypes: NamedType[];
}

const BASIC_OBJECT = "::BasicObject";
/** What every module rests on, through its default self type. */
const ROOTS = [BASIC_OBJECT, "::Kernel", OBJECT];

/** The project's superclasses, mixins and self types, less those that RBS would reject. */
export class Ancestry {
  readonly links = new Map<string, Links>();
  private readonly selfTypes = new Set([OBJECT]);

  constructor(
    private readonly project: Project,
    private readonly roster: Roster,
    private readonly diagnostics: Diagnostic[],
  ) {
    const modules = [...project.modules.values()].filter(({ name }) => roster.standingOf(name) === "own");
    for (const module of modules) this.links.set(module.name, this.usableLinks(module));
    for (const root of ROOTS) this.freeFromObject(root);
    const finished = new Set<string>();
    for (const { name } of modules) this.breakCycles(name, new Set(), finished);
    for (const { name } of modules)
      for (const type of this.shapeOf(name)?.selfTypes ?? []) this.selfTypes.add(type.name);
  }

  readonly shapeOf = (name: string): ModuleShape | undefined =>
    combineShapes(this.links.get(name), findModule(this.project.environment, name));

  /** Where RBS looks for a method that the module does not declare itself. Prepended modules are not among them. */
  inheritedBy(name: string, side: Side): Ancestor[] {
    // The version of rbs that lacks the module lacks its ancestors too.
    if (this.project.environment.find(name)?.onlyIn) return [];
    const all = linearize(name, side, this.shapeOf);
    const beyond = all.slice(
      all.findIndex((ancestor) => ancestor.name === name && ancestor.side === side) + 1,
    );
    const shape = this.shapeOf(name);
    if (side === "instance" && shape?.kind === "class" && this.selfTypes.has(name)) {
      // RBS copies a self type into each module that rests on it, without its superclass.
      const parent = shape.superclass?.name ?? (name === OBJECT ? BASIC_OBJECT : OBJECT);
      const inherited = new Set(linearize(parent, side, this.shapeOf).map((ancestor) => ancestor.name));
      return beyond.filter((ancestor) => !inherited.has(ancestor.name));
    }
    const seesObject = side === "instance" && shape?.kind === "module" && shape.selfTypes.length === 0;
    return seesObject ? [...beyond, ...linearize(OBJECT, side, this.shapeOf)] : beyond;
  }

  private usableLinks(module: ModuleModel): Links {
    const { name, kind, typeParams, site } = module;
    const isUsable = (type: NamedType, role: "class" | "module" | "type", place: Place): boolean =>
      (this.isOfKind(type.name, role) && this.roster.use(type.name, role, type.args.length)) ||
      this.reject(place, unusableAncestor(type.name));

    let superclass = kind === "class" ? module.superclass : undefined;
    const declared = findModule(this.project.environment, name);
    const settled = name === OBJECT || name === BASIC_OBJECT ? BASIC_OBJECT : declared?.superclass?.name;
    if (superclass && settled && settled !== superclass.name) {
      this.reject(site, conflictingSuperclass(name, settled));
      superclass = undefined;
    }
    // RBS compares two openings' arguments too, and its versions name the variables in them differently.
    if (superclass && declared?.superclass?.args.length) {
      superclass = isFromSignatureFile(declared) ? declared.superclass : undefined;
    }
    return {
      name,
      kind,
      typeParams,
      superclass: superclass && isUsable(superclass, "class", site) ? superclass : undefined,
      mixins: module.mixins.filter(({ how, module: mixed, site: place }) =>
        ROOTS.includes(name) && how !== "extend" && this.roster.standingOf(mixed.name) === "foreign"
          ? this.reject(place, cyclicAncestor(name, mixed.name))
          : isUsable(mixed, "module", place),
      ),
      selfTypes:
        kind === "module" && (!declared || isFromSignatureFile(declared))
          ? module.selfTypes.filter((type) => isUsable(type, "type", site))
          : [],
    };
  }

  /** Macros and annotations may have changed a kind or a link since it was first checked. */
  private isOfKind(name: string, role: "class" | "module" | "type"): boolean {
    if (role === "type" || this.roster.standingOf(name) === "foreign") return true;
    return (this.project.shapeOf(name)?.kind === "class") === (role === "class");
  }

  /** A module's self type is `Object` by default, so one that `Object` itself includes needs another. */
  private freeFromObject(name: string): void {
    const links = this.links.get(name);
    if (!links) return;
    links.mixins = links.mixins.filter(({ how, module, site }) => {
      if (how === "extend") return true;
      const reached = linearize(module.name, "instance", this.shapeOf).map((ancestor) => ancestor.name);
      if (name === BASIC_OBJECT || !reached.every((each) => this.canRestOnBasicObject(each))) {
        return this.reject(site, cyclicAncestor(name, module.name));
      }
      for (const each of reached) {
        const mixed = this.links.get(each);
        if (mixed && this.shapeOf(each)?.selfTypes.length === 0) mixed.selfTypes = [named(BASIC_OBJECT)];
      }
      return true;
    });
  }

  private canRestOnBasicObject(name: string): boolean {
    const shape = this.shapeOf(name);
    if (!shape) return false;
    if (shape.selfTypes.length === 0) return shape.kind === "interface" || this.links.has(name);
    return shape.selfTypes.every((type) => type.name === BASIC_OBJECT || type.name.includes("::_"));
  }

  /** RBS builds a module from its superclass, mixins and self types. Returns false if that leads back into `path`. */
  private breakCycles(name: string, path: Set<string>, finished: Set<string>): boolean {
    if (path.has(name)) return false;
    if (finished.has(name)) return true;
    path.add(name);
    const links = this.links.get(name);
    const site = this.project.modules.get(name)?.site;
    const follows = (type: NamedType): boolean => this.breakCycles(type.name, path, finished);
    if (links && site) {
      const keeps = (type: NamedType, place: Place): boolean =>
        follows(type) || this.reject(place, cyclicAncestor(name, type.name));
      // A self type is the least loss, so a cycle is left to be broken there when it has one.
      links.selfTypes = links.selfTypes.filter(
        (type) =>
          !this.leadsTo(type.name, name, new Set()) || this.reject(site, cyclicAncestor(name, type.name)),
      );
      if (links.superclass && !keeps(links.superclass, site)) links.superclass = undefined;
      links.mixins = links.mixins.filter(
        (mixin) => mixin.how === "extend" || keeps(mixin.module, mixin.site),
      );
    }
    const declared = findModule(this.project.environment, name);
    const isFree = !declared || basesOf(declared, false).every(follows);
    path.delete(name);
    if (isFree) finished.add(name);
    return isFree;
  }

  private leadsTo(from: string, to: string, seen: Set<string>): boolean {
    if (from === to) return true;
    const shape = seen.has(from) ? undefined : this.shapeOf(from);
    seen.add(from);
    return shape !== undefined && basesOf(shape, true).some((type) => this.leadsTo(type.name, to, seen));
  }

  private reject(place: Place, message: Message): false {
    this.diagnostics.push(located(place, message));
    return false;
  }
}

function basesOf({ superclass, mixins, selfTypes }: ModuleShape, withSelfTypes: boolean): NamedType[] {
  const included = mixins.filter(({ how }) => how !== "extend").map(({ module }) => module);
  return [...(superclass ? [superclass] : []), ...included, ...(withSelfTypes ? selfTypes : [])];
}

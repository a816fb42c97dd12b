/**
 * A module that calls methods of its includers gets a self type which has them.
 *
 *     module Priced                          module Priced : Product, _Host
 *       def label = "#{title}: #{pages}"       interface _Host
 *     end                                        def pages: () -> Integer
 *     class Book < Product  # has `title`      end
 *       include Priced                         def label: () -> String
 *       def pages = 320                      end
 *     end
 *
 * `rbs` rejects a self type that itself includes the module. So `Book` cannot be named, and an
 * interface stands for what only the includers have.
 */
import { findModule } from "../../environment/declared";
import { isFromSignatureFile } from "../../merge/existing-signatures";
import { fitArguments } from "../../model/generics";
import { isAssumed } from "../../model/method-lookup";
import type { ModuleModel } from "../../model/model";
import { OBJECT } from "../../model/names";
import type { Project } from "../../model/project";
import type { NamedType } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import { named, sameType } from "../../rbs/types";
import type { Holder } from "../tables";
import { addHostInterface } from "./host-interface";
import { foreignCallsOf } from "./foreign-calls";
import { type Includers, includersByModule } from "./includers";

export function addSelfTypes(project: Project): void {
  const demands = new Map<ModuleModel, NamedType[]>();
  for (const [module, includers] of includersByModule(project)) {
    // Steep wants a module that includes this one to repeat its self types.
    const bearers = [module, ...includers.modules];
    if (includers.hosts.length === 0 || !bearers.every((each) => isOpenHeader(each, project))) continue;
    const types = selfTypesFor(module, includers, project);
    for (const bearer of types.length > 0 ? bearers : [])
      demands.set(bearer, [...(demands.get(bearer) ?? []), ...types]);
  }
  for (const [module, types] of demands) module.selfTypes = withOneClass(types, project);
  project.forgetHierarchy();
}

function isOpenHeader({ name, openings, selfTypes }: ModuleModel, project: Project): boolean {
  const declared = project.environment.find(name);
  const isOurs = !declared || (project.ownSignatures && isFromSignatureFile(declared));
  return isOurs && openings.length > 0 && selfTypes.length === 0;
}

function selfTypesFor(module: ModuleModel, { hosts }: Includers, project: Project): NamedType[] {
  const calls = foreignCallsOf(module, project, project.modules.get(hosts[0]?.name ?? "")).filter(
    (method) => !isAssumed(project, { name: module.name, side: "instance" }, method),
  );
  const classes = calls.length > 0 ? classesAbove(module, hosts, project) : [];
  const [lowest] = classes;
  if (lowest === undefined || !classes.includes(OBJECT)) return [];

  const has = (name: string, method: string): boolean => !!project.findMethod(name, "instance", method);
  const inherited = calls.filter((method) => has(lowest, method));
  const needed = classes
    .slice(0, classes.indexOf(OBJECT) + 1)
    .findLast((name) => inherited.every((method) => has(name, method)));
  const base = fitArguments(named(needed ?? lowest), project.typeParamsOf(needed ?? lowest));
  const others = calls.filter((method) => !inherited.includes(method));
  const suppliers = others.map((method) => sharedSupplier(hosts, method, project));
  const unsupplied = others.filter((_, index) => !suppliers[index]);
  const more = [...suppliers, addHostInterface(module, unsupplied, hosts, project)].filter(
    (type) => type !== undefined,
  );
  // Any self type replaces the default of `Object`, so that is spelt out beside the others.
  return more.length > 0 || base.name !== OBJECT ? [base, ...more] : [];
}

/** The module from which every host has a method, where it can serve as a self type. */
function sharedSupplier(hosts: readonly Holder[], method: string, project: Project): NamedType | undefined {
  const [first, ...others] = hosts.map(({ name, side }) => {
    const ancestor = project.findMethod(name, side, method)?.ancestor;
    return ancestor?.side === "instance" ? named(ancestor.name, ancestor.args) : undefined;
  });
  const isShared =
    first && !mentionsVariable(first) && others.every((other) => other && sameType(first, other));
  return isShared && standsAlone(first.name, project) ? first : undefined;
}

/** A module that rests on others could close a circle of self types, and one with variables would repeat them. */
function standsAlone(name: string, project: Project): boolean {
  const shape = project.shapeOf(name);
  if (shape?.kind !== "module" || shape.mixins.length + shape.selfTypes.length > 0) return false;
  const model = project.modules.get(name);
  if (findModule(project.environment, name)?.variables("instance").size) return false;
  return !model || (model.variables.instance.size === 0 && foreignCallsOf(model, project).length === 0);
}

/** The classes of which every host is an instance, and which do not have the module themselves. Lowest first. */
function classesAbove(module: ModuleModel, hosts: readonly Holder[], project: Project): string[] {
  const inherits = ({ name, side }: Holder, other: string): boolean =>
    project.ancestors(name, side).some((each) => each.name === other && each.side === "instance");
  const [first] = hosts;
  return (first ? project.ancestors(first.name, first.side) : [])
    .filter(({ name, side }) => side === "instance" && project.shapeOf(name)?.kind === "class")
    .filter((each) => !inherits(each, module.name) && hosts.every((host) => inherits(host, each.name)))
    .map(({ name }) => name);
}

/** The classes are all ancestors of the same hosts, so the lowest implies the others. */
function withOneClass(types: readonly NamedType[], project: Project): NamedType[] {
  const isClass = ({ name }: NamedType): boolean => project.shapeOf(name)?.kind === "class";
  const depthOf = ({ name }: NamedType): number => project.ancestors(name, "instance").length;
  const classes = types.filter(isClass).sort((a, b) => depthOf(b) - depthOf(a));
  const others = new Map(types.filter((type) => !isClass(type)).map((type) => [type.name, type]));
  return [...classes.slice(0, 1), ...[...others.values()].sort((a, b) => (a.name < b.name ? -1 : 1))];
}

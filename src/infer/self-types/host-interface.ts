/** The interface that stands for the methods which a module needs and only its includers have. */
import { findOriginal, isAssumed } from "../../model/method-lookup";
import type { ModuleModel } from "../../model/model";
import { childName } from "../../model/names";
import { ANYTHING, overloadsFound } from "../../model/overloads";
import type { Project } from "../../model/project";
import type { InterfaceDeclaration, MethodMember, NamedType, Overload, Type } from "../../rbs/ast";
import { mapAndFold, mapMethodType } from "../../rbs/map-types";
import { isWritableMethod } from "../../rbs/names";
import { named, sameFunction, UNTYPED } from "../../rbs/types";
import type { Holder } from "../tables";

/** Declares it inside the module. Gives nothing where it would be empty. */
export function addHostInterface(
  module: ModuleModel,
  calls: readonly string[],
  hosts: readonly Holder[],
  project: Project,
): NamedType | undefined {
  const name = childName(module.name, "_Host");
  const members = calls
    .filter((method) => isWritableMethod(method) && hosts.every((host) => offers(host, method, project)))
    .flatMap((method): MethodMember[] => {
      const overloads = sharedOverloads(hosts, method, project);
      return overloads
        ? [{ kind: "method", name: method, side: "instance", overloads, overloading: false }]
        : [];
    });
  if (members.length === 0 || module.embedded.some((each) => each.declaration.name === name))
    return undefined;
  const declaration: InterfaceDeclaration = { kind: "interface", name, typeParams: [], members };
  const { site, order } = module;
  module.embedded.push({
    kind: "embedded",
    declaration,
    site: { ...site, kind: "embedded", statedBy: "inline", declaration },
    order,
  });
  return named(name);
}

/** Only a public method satisfies an interface. */
function offers({ name, side }: Holder, method: string, project: Project): boolean {
  const found = project.findMethod(name, side, method);
  if (!found) return isAssumed(project, { name, side }, method);
  const isHidden = project
    .ancestors(name, side)
    .flatMap((ancestor) => project.modules.get(ancestor.name)?.inheritedVisibility ?? [])
    .some((change) => change.name === method && change.visibility === "private");
  const isPublic = [found.model, found.declared].every((each) => each?.visibility !== "private");
  return isPublic && !isHidden && !found.declared?.onlyIn;
}

/** Each host must fit the interface, so a method has a type there only where they all agree on a plain one. */
function sharedOverloads(
  hosts: readonly Holder[],
  method: string,
  project: Project,
): readonly Overload[] | undefined {
  const offered = hosts.map(
    (host) => overloadsFound(findOriginal(project, host, method), project) ?? ANYTHING,
  );
  const [first, ...others] = offered.map(([only, another]) =>
    only && !another && only.typeParams.length === 0 ? mapMethodType(only, withoutContext) : undefined,
  );
  if (first && others.every((other) => other && sameFunction(first, other))) return [first];
  // Steep does not let a method that requires a block pass for one that takes anything.
  return offered.every((overloads) => overloads.some(({ block }) => !block?.required)) ? ANYTHING : undefined;
}

/** These types mean something else, or nothing, outside the class that has the method. */
function withoutContext(type: Type): Type {
  const { kind } = type;
  const isRelative = kind === "self" || kind === "instance" || kind === "class" || kind === "variable";
  return isRelative ? UNTYPED : mapAndFold(type, withoutContext);
}

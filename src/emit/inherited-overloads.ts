/** The overloads to restate where a module only changes the visibility of an inherited method. */
import { findOriginal } from "../model/method-lookup";
import type { ModuleModel } from "../model/model";
import { ANYTHING, overloadsFound } from "../model/overloads";
import type { Project } from "../model/project";
import type { Overload, Side } from "../rbs/ast";
import { INSTANCE } from "../rbs/types";

export function inheritedOverloads(
  module: ModuleModel,
  side: Side,
  name: string,
  project: Project,
): readonly Overload[] {
  const found = findOriginal(project, { name: module.name, side }, name);
  if (side === "instance" || name !== "new" || found?.ancestor.name !== "::Class")
    return overloadsFound(found, project) ?? ANYTHING;

  // In RBS a subclass inherits a declared `new`, whatever its own `initialize` takes.
  const isOverridden = inheritedByConstructors(project).has(module.name);
  const initialize =
    isOverridden || module.computedSuperclass
      ? undefined
      : findOriginal(project, { name: module.name, side: "instance" }, "initialize");
  return (overloadsFound(initialize, project) ?? ANYTHING).map((overload) => ({
    ...overload,
    returns: INSTANCE,
  }));
}

const constructorAncestors = new WeakMap<Project, ReadonlySet<string>>();

/** The ancestors of the subclasses that have an `initialize` of their own. */
function inheritedByConstructors(project: Project): ReadonlySet<string> {
  const known = constructorAncestors.get(project);
  if (known) return known;
  const names = new Set<string>();
  for (const { name, superclass, methods } of project.modules.values()) {
    if (!superclass || !methods.instance.has("initialize")) continue;
    for (const ancestor of project.ancestors(name, "instance"))
      if (ancestor.name !== name) names.add(ancestor.name);
  }
  constructorAncestors.set(project, names);
  return names;
}

/** What macros define, worked out with the whole project in view. */
import type { Fact } from "../../collect/facts";
import type { Source } from "../../options";
import type { Project } from "../project";
import { addColumns } from "./columns";
import { Expander } from "./expander";
import { addRecordMethods } from "./records";

/** Gives the facts that each deferred statement and each mixin leads to. `declare` makes new names visible at once. */
export function expand(
  project: Project,
  declare: (facts: readonly Fact[]) => void,
): ReadonlyMap<Fact, readonly Fact[]> {
  return new Expander(project, declare).expandAll();
}

/** Adds the members that depend on annotations, or on what else a class has. */
export function addGeneratedMembers(project: Project, schema: Source | undefined): void {
  addRecordMethods(project);
  if (schema) addColumns(project, schema);
}

/** Inference may have typed a record's members or its `initialize` since. */
export function typeGeneratedMembers(project: Project): void {
  addRecordMethods(project);
}

import type { KnownAncestry } from "../../collect/knowledge";
import type { Side } from "../../rbs/ast";
import type { Project } from "../../model/project";

export function ancestryOf(project: Project, name: string, side: Side): KnownAncestry {
  const ancestors = project.ancestors(name, side).map((ancestor) => ancestor.name);
  const unknownSuperclasses = ancestors.map((ancestor) => {
    const superclass = project.shapeOf(ancestor)?.superclass?.name;
    if (superclass !== undefined) return project.shapeOf(superclass) ? undefined : superclass;
    return project.modules.get(ancestor)?.computedSuperclass ? "computed" : undefined;
  });
  return {
    ancestors,
    hasFields: ancestors.some((ancestor) => project.modules.get(ancestor)?.fields),
    superclass: project.shapeOf(name)?.superclass?.name,
    unknownSuperclass: unknownSuperclasses.find((superclass) => superclass !== undefined),
  };
}

/** Sorbet's `mixes_in_class_methods(M)`: whatever includes the module is extended with `M`. */
import type { DeferredFact, Scope } from "../../collect/facts";
import type { NamedType } from "../../rbs/ast";
import { named } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import type { Project } from "../project";

export function mixInClassMethods(project: Project, calls: readonly DeferredFact[]): void {
  if (calls.length === 0) return;
  const extensions = new Map<string, NamedType[]>();
  for (const { call, owner, nesting } of calls) {
    const name = project.moduleOf(owner)?.name;
    if (name !== undefined)
      extensions.set(name, [...(extensions.get(name) ?? []), ...modulesIn(project, call.args, nesting)]);
  }
  for (const module of project.modules.values()) {
    module.mixins = module.mixins.flatMap((mixin, _, all) => {
      const added = (mixin.how === "include" && extensions.get(mixin.module.name)) || [];
      const missing = added.filter(
        ({ name }) => !all.some((other) => other.how === "extend" && other.module.name === name),
      );
      return [
        mixin,
        ...missing.map((extension) => ({ ...mixin, how: "extend" as const, module: extension })),
      ];
    });
  }
  project.forgetHierarchy();
}

function modulesIn(project: Project, args: readonly Expr[], nesting: Scope | undefined): NamedType[] {
  return args.flatMap((arg) => {
    const type =
      arg.kind === "constant" && !arg.base ? project.resolveType(named(arg.path), nesting) : undefined;
    return type?.kind === "named" && project.shapeOf(type.name)?.kind !== "class" ? type : [];
  });
}

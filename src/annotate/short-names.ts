import type { Scope } from "../collect/facts";
import { resolveLexically } from "../environment/lexical";
import type { Project } from "../model/project";
import { mapChildren, type TypeMapper } from "../rbs/map-types";

/**
 * Gives names their shortest form inside `nesting`. RBS looks a name up in the enclosing modules alone, and Ruby and
 * Sorbet in the ancestors too, so a form has to lead to the same name both ways. `reserved` are the type variables.
 */
export function shortenerAt(
  nesting: Scope | undefined,
  reserved: readonly string[],
  project: Project,
  exists: (name: string) => boolean,
): TypeMapper {
  const modules: string[] = [];
  for (let scope = nesting; scope; scope = scope.parent) modules.push(project.moduleOf(scope)?.name ?? "");

  const shortest = (absolute: string): string => {
    const segments = absolute.split("::").slice(1);
    for (let first = segments.length - 1; first >= 0; first--) {
      const written = segments.slice(first).join("::");
      if (reserved.includes(segments[first] ?? "")) continue;
      if (resolveLexically(written, modules, exists) !== absolute) continue;
      const found = project.resolve(written, nesting);
      if (found.name === absolute || (found.kind === "module" && found.alias === absolute)) return written;
    }
    return absolute;
  };
  const shorten: TypeMapper = (type) =>
    type.kind === "named" || type.kind === "singleton"
      ? { kind: type.kind, name: shortest(type.name), args: type.args.map(shorten) }
      : mapChildren(type, shorten);
  return shorten;
}

/** A new `Kernel::Array` would change what `Array[T]` means in Kernel's own signatures, which then fail to load. */
import { type Declared, findModule, isModule } from "../environment/declared";
import { lastSegment, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import type { Type } from "../rbs/ast";
import { mapChildren, mapMethodType } from "../rbs/map-types";

/** Whether declaring `name` would capture a mention, in core or a standard library, that needs its present meaning. */
export function capturesDeclaredName(name: string, project: Project): boolean {
  const { environment } = project;
  const namespace = prefixOf(name);
  const source = namespace && findModule(environment, namespace)?.source;
  const outer = `::${lastSegment(name)}`;
  if ((source !== "core" && source !== "library") || !environment.find(outer) || environment.find(name))
    return false;
  const isGeneric = project.typeParamsOf(name).length > 0;
  const inside = environment
    .names()
    .filter((each) => each === namespace || each.startsWith(`${namespace}::`));
  return inside.some((each) => dependsOn(environment.find(each), outer, isGeneric));
}

/** A bare mention in a type loads as any plain class. One with arguments, as a namespace or as an ancestor does not. */
function dependsOn(declared: Declared | undefined, name: string, isGeneric: boolean): boolean {
  let found = false;
  const visit = (type: Type): Type => {
    if (type.kind === "named" || type.kind === "singleton") {
      found ||= type.name === name ? isGeneric || type.args.length > 0 : type.name.startsWith(`${name}::`);
    }
    return mapChildren(type, visit);
  };
  if (isModule(declared)) {
    const bases = [declared.superclass ?? [], declared.mixins.map(({ module }) => module)].flat();
    if (bases.some((base) => base.name === name)) return true;
    bases.forEach(visit);
    for (const { overloads } of [
      ...declared.methods("instance").values(),
      ...declared.methods("singleton").values(),
    ]) {
      for (const overload of overloads) mapMethodType(overload, visit);
    }
  } else if (declared && declared.kind !== "moduleAlias") {
    visit(declared.type);
  }
  return found;
}

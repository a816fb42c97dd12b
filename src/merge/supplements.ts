/** What a plugin may add to a module that signatures declare, so that the two load together. */
import { type DeclaredModule, findModule } from "../environment/declared";
import type { Project } from "../model/project";
import type { Declaration, MethodMember, Overload, Type } from "../rbs/ast";
import { mapMember } from "../rbs/map-types";
import { sameFunction, UNTYPED } from "../rbs/types";

/** Absent where there is nothing to add, or no such module to add it to. */
export function additionsIn(declaration: Declaration, project: Project): Declaration | undefined {
  if (declaration.kind !== "class" && declaration.kind !== "module") return undefined;
  const name = `::${declaration.name}`;
  const declared = findModule(project.environment, name);
  if (declared?.kind !== declaration.kind || declared.source === "standIn") return undefined;
  if (declared.typeParams.length !== declaration.typeParams.length) return undefined;

  const members = declaration.members.flatMap((member) =>
    member.kind === "method" ? (fitted(member, declared, project) ?? []) : [],
  );
  // Where nothing declares a method, a further way to call it would declare it a second time.
  const isFirst = (method: MethodMember): boolean =>
    members.find(({ name, side }) => name === method.name && side === method.side) === method;
  const kept = members.filter((method) => method.overloading || isFirst(method));
  return kept.length > 0 ? { ...declaration, members: kept } : undefined;
}

function fitted(method: MethodMember, owner: DeclaredModule, project: Project): MethodMember | undefined {
  const side = method.side === "singleton" ? "singleton" : "instance";
  const { model, declared, ancestor } = project.findMethod(owner.name, side, method.name) ?? {};
  // What every object has, such as `initialize` or `open`, is mostly another method of that name.
  const known = declared?.source === "core" ? undefined : declared;
  // Evidence, such as the source of a gem's macros, declares nothing.
  const isOwn = model !== undefined && !model.site.file.isEvidence;
  if (isOwn || (known && !method.overloading) || !namesOnlyDeclared(method, project)) return undefined;
  if (!known) return { ...method, overloading: false };
  const isTypedAlready = (ours: Overload): boolean =>
    known.overloads.some(
      (theirs) =>
        theirs.returns.kind !== "untyped" && sameFunction(ours, { ...theirs, returns: ours.returns }),
    );
  if (method.overloads.every(isTypedAlready)) return undefined;
  const visibility = known.visibility === "private" ? "private" : undefined;
  // RBS copies a self type into a module without its superclass, where `...` would then refer to nothing.
  const above = owner.superclass ? project.ancestors(owner.superclass.name, side) : [];
  return above.some(({ name }) => name === ancestor?.name)
    ? { ...method, visibility, overloading: false, overloads: [...method.overloads, ...known.overloads] }
    : { ...method, visibility };
}

function namesOnlyDeclared(method: MethodMember, project: Project): boolean {
  let isDeclared = true;
  const unknown = (): Type => {
    isDeclared = false;
    return UNTYPED;
  };
  mapMember(method, (type) => project.resolveType(type, undefined, unknown));
  return isDeclared;
}

/** What Sorbet says of a module's superclass and mixins. */
import { hasMagicComment } from "../../collect/comments";
import type { DeferredFact, Fact, Scope } from "../../collect/facts";
import { addSelfType } from "../../merge/annotate/headers";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { typeSiteInside } from "../../merge/annotate/type-site";
import type { ModuleModel } from "../../model/model";
import { childName } from "../../model/names";
import type { Project } from "../../model/project";
import type { NamedType, Type } from "../../rbs/ast";
import { named, UNTYPED } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import { aliasNameFor } from "./aliases";

export function passTypeMembers(resolver: TypeResolver, module: ModuleModel): void {
  module.superclass &&= redeclared(resolver, module, module.superclass, true);
  for (const mixin of module.mixins)
    mixin.module = redeclared(resolver, module, mixin.module, mixin.how !== "extend");
}

/** `# @requires_ancestor: Person`, above a module. */
export function addRequiredAncestors(resolver: TypeResolver, module: ModuleModel): void {
  for (const opening of module.openings) {
    for (const { text, at } of opening.comments.isProse ? [] : opening.comments.above) {
      const path = /^\s*@requires_ancestor:\s*((?:::)?[A-Z][\w\P{ASCII}:]*)(?:\[.*\])?\s*$/u.exec(text)?.[1];
      if (path)
        addSelfType(resolver, module, named(path), { ...typeSiteInside(opening, "sorbet", module), at });
    }
  }
}

/** Sorbet passes arguments to a parent by declaring its type members again, under the same names. */
function redeclared(
  resolver: TypeResolver,
  module: ModuleModel,
  parent: NamedType,
  onInstances: boolean,
): NamedType {
  const params = resolver.project.typeParamsOf(parent.name);
  if (params.length === 0) return parent;
  const declaring = resolver.generics.get(module);
  const hasMembers =
    declaring && (declaring.notation === "sorbet" || hasMagicComment(declaring.file, "typed"));
  const members = onInstances && hasMembers ? module.typeParams : [];
  const generic = resolver.project.modules.get(parent.name);
  const isCollection = !generic || !resolver.generics.has(generic);
  const args = params.map(({ name }, index): Type => {
    const given = parent.args[index];
    if (given && given.kind !== "untyped") return given;
    // Sorbet calls the element of every core collection `Elem`, whatever RBS calls it.
    const member = isCollection && params.length === 1 ? "Elem" : name;
    if (members.some((param) => param.name === member)) return { kind: "variable", name: member };
    const fixed = resolver.embedded.get(childName(module.name, aliasNameFor(member)));
    return fixed?.site.statedBy === "sorbet" ? named(fixed.declaration.name) : UNTYPED;
  });
  return named(parent.name, args);
}

/** `mixes_in_class_methods(M)`: whatever includes the module is extended with `M`. */
export function mixInClassMethods(project: Project): void {
  const isMixing = (fact: Fact): fact is DeferredFact =>
    fact.kind === "deferred" && fact.call.name === "mixes_in_class_methods";
  const calls = project.files.flatMap(({ facts }) => facts.filter(isMixing));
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
}

function modulesIn(project: Project, args: readonly Expr[], nesting: Scope | undefined): NamedType[] {
  return args.flatMap((arg) => {
    const type =
      arg.kind === "constant" && !arg.base ? project.resolveType(named(arg.path), nesting) : undefined;
    return type?.kind === "named" && project.shapeOf(type.name)?.kind !== "class" ? type : [];
  });
}

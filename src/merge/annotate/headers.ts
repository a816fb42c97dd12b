/** The type parameters and self types of classes and modules. */
import type { ModuleModel } from "../../model/model";
import type { Type, TypeParam } from "../../rbs/ast";
import type { TypeResolver } from "./resolver";
import { distinctParams, resolveTypeParams } from "./type-params";
import { type TypeSite, typeSiteInside } from "./type-site";

/** The first opening that states type parameters gives them. A module that signatures declare keeps theirs. */
export function declareTypeParams(
  resolver: TypeResolver,
  module: ModuleModel,
  stated: readonly TypeParam[],
  where: TypeSite,
): void {
  if (stated.length === 0) return;
  const params = distinctParams(stated);
  const positions = params.map(({ name }, index): [string, number] => [name, index]);
  resolver.statedParams.set(module, new Map([...positions, ...(resolver.statedParams.get(module) ?? [])]));
  if (resolver.generics.has(module) || resolver.project.environment.find(module.name)) return;
  module.typeParams = params;
  resolver.generics.set(module, where);
}

export function addSelfType(
  resolver: TypeResolver,
  module: ModuleModel,
  written: Type,
  where: TypeSite,
): void {
  const type = module.kind === "module" ? resolver.resolve(written, where) : undefined;
  if (type?.kind !== "named" || [module, ...module.selfTypes].some(({ name }) => name === type.name)) return;
  module.selfTypes = [...module.selfTypes, type];
}

export function annotateHeaders(resolver: TypeResolver): void {
  const { project, dialects } = resolver;
  const stated = [...project.modules.values()].flatMap((module) =>
    module.openings.flatMap((opening) =>
      opening.statedBy ? { module, opening, where: typeSiteInside(opening, opening.statedBy, module) } : [],
    ),
  );
  // Type parameters come first, since they decide how many arguments each mention of a class needs.
  for (const dialect of dialects) dialect.declare?.();
  for (const { module, opening, where } of stated)
    declareTypeParams(resolver, module, opening.typeParams ?? [], where);
  for (const [module, where] of resolver.generics)
    module.typeParams = resolveTypeParams(resolver, module.typeParams, where);
  for (const { module, opening, where } of stated)
    for (const type of opening.selfTypes ?? []) addSelfType(resolver, module, type, where);
  for (const dialect of dialects) dialect.typeHeaders?.();
  project.forgetHierarchy();
}

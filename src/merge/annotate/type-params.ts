import { invalidDeclaration } from "../../diagnostics/annotations";
import type { Type, TypeParam } from "../../rbs/ast";
import { mapChildren, mapTypeParams, mentionsVariable } from "../../rbs/map-types";
import type { TypeResolver } from "./resolver";
import type { TypeSite } from "./type-site";

/** A type, and every type inside it. */
export function typesWithin(type: Type, parts: Type[] = []): Type[] {
  parts.push(type);
  mapChildren(type, (child) => {
    typesWithin(child, parts);
    return child;
  });
  return parts;
}

/** Resolves bounds and defaults, and drops those that RBS rejects. */
export function resolveTypeParams(
  resolver: TypeResolver,
  written: readonly TypeParam[],
  where: TypeSite,
): readonly TypeParam[] {
  if (written.length === 0) return written;
  const params = mapTypeParams(distinctParams(written), (type) => resolver.resolve(type, where));
  const optional = params.filter((param) => param.default);
  const defaultsFit = optional.every(
    ({ default: type }, index) =>
      optional[index] === params[params.length - optional.length + index] &&
      !optional.some(({ name }) => type && mentionsVariable(type, (variable) => variable === name)),
  );
  return params.map((param) => {
    const isCyclic = boundsReach(param, param.name, params, new Set());
    if (isCyclic) resolver.warn(where, invalidDeclaration(param.name, "its bound depends on itself"));
    const usable = (bound: Type | undefined): Type | undefined =>
      isCyclic || bound?.kind === "untyped" ? undefined : bound;
    return {
      ...param,
      upperBound: usable(param.upperBound),
      lowerBound: usable(param.lowerBound),
      default: defaultsFit ? param.default : undefined,
    };
  });
}

export function distinctParams(params: readonly TypeParam[]): TypeParam[] {
  return [...new Map(params.map((param) => [param.name, param])).values()];
}

function boundsReach(
  from: TypeParam,
  name: string,
  params: readonly TypeParam[],
  seen: Set<TypeParam>,
): boolean {
  if (seen.has(from)) return false;
  seen.add(from);
  const mentioned = [from.upperBound, from.lowerBound]
    .flatMap((bound) => (bound ? typesWithin(bound) : []))
    .flatMap((part) => (part.kind === "variable" ? part.name : []));
  return params.some(
    (param) =>
      mentioned.includes(param.name) && (param.name === name || boundsReach(param, name, params, seen)),
  );
}

/** Rebuilds trees with their types replaced. */
import type { Callable, Member, MethodType, NamedType, Param, RecordField, Type, TypeParam } from "./ast";
import { optional, union } from "./types";

export type TypeMapper = (type: Type) => Type;

/** Applies `map` to each type directly inside `type`. Unions keep their written form. */
export function mapChildren(type: Type, map: TypeMapper): Type {
  switch (type.kind) {
    case "named":
    case "singleton":
      return type.args.length === 0
        ? type
        : { kind: type.kind, name: type.name, args: mapEach(type.args, map) };
    case "union":
    case "intersection":
    case "tuple":
      return { kind: type.kind, types: mapEach(type.types, map) };
    case "optional":
      return { kind: "optional", type: map(type.type) };
    case "record":
      return { kind: "record", fields: mapFields(type.fields, map) };
    case "proc":
      return mapFunction(type, map);
    default:
      return type;
  }
}

/** Whether a type has a type variable in it: any, or one that passes `test`. */
export function mentionsVariable(type: Type, test?: (name: string) => boolean): boolean {
  if (type.kind === "variable") return test?.(type.name) ?? true;
  if (type.kind === "named") return type.args.some((arg) => mentionsVariable(arg, test));
  let found = false;
  mapChildren(type, (child) => {
    found ||= mentionsVariable(child, test);
    return child;
  });
  return found;
}

function mapEach(types: readonly Type[], map: TypeMapper): Type[] {
  return types.map((type) => map(type));
}

function mapFields(fields: readonly RecordField[], map: TypeMapper): RecordField[] {
  return fields.map((field) => ({ ...field, type: map(field.type) }));
}

export function withType({ kind, name, variable }: Param, type: Type): Param {
  return { kind, name, variable, type };
}

/** Like `mapChildren`, and folds a union again, since its members may now repeat or be `untyped`. */
export function mapAndFold(type: Type, map: TypeMapper): Type {
  const mapped = mapChildren(type, map);
  if (mapped.kind === "optional") return optional(mapped.type);
  return mapped.kind === "union" ? union(mapped.types) : mapped;
}

function mapFunction<T extends Callable>(callable: T, map: TypeMapper): T {
  const mapped = {
    ...callable,
    params: callable.params && callable.params.map((param) => withType(param, map(param.type))),
    returns: map(callable.returns),
  };
  if (callable.block) mapped.block = mapFunction(callable.block, map);
  if (callable.selfType) mapped.selfType = map(callable.selfType);
  return mapped;
}

export function mapTypeParams(params: readonly TypeParam[], map: TypeMapper): readonly TypeParam[] {
  if (params.length === 0) return params;
  return params.map((param) => ({
    ...param,
    ...(param.upperBound && { upperBound: map(param.upperBound) }),
    ...(param.lowerBound && { lowerBound: map(param.lowerBound) }),
    ...(param.default && { default: map(param.default) }),
  }));
}

export function mapMethodType<T extends MethodType>(methodType: T, map: TypeMapper): T {
  const mapped = mapFunction(methodType, map);
  mapped.typeParams = mapTypeParams(methodType.typeParams, map);
  return mapped;
}

/** Applies `map` to the types of one member. Of a class, module or interface, that is its header alone. */
export function mapMember<T extends Member>(member: T, map: TypeMapper): T;
export function mapMember(member: Member, map: TypeMapper): Member {
  const mapName = (type: NamedType): NamedType => {
    const mapped = map(type);
    return mapped.kind === "named" ? mapped : type;
  };
  switch (member.kind) {
    case "method":
      return { ...member, overloads: member.overloads.map((overload) => mapMethodType(overload, map)) };
    case "attribute":
    case "variable":
    case "constant":
      return { ...member, type: map(member.type) };
    case "typeAlias":
      return { ...member, typeParams: mapTypeParams(member.typeParams, map), type: map(member.type) };
    case "mixin":
      return { ...member, module: mapName(member.module) };
    case "class":
      return {
        ...member,
        typeParams: mapTypeParams(member.typeParams, map),
        ...(member.superclass && { superclass: mapName(member.superclass) }),
      };
    case "module":
      return {
        ...member,
        typeParams: mapTypeParams(member.typeParams, map),
        selfTypes: member.selfTypes.map(mapName),
      };
    case "interface":
      return { ...member, typeParams: mapTypeParams(member.typeParams, map) };
    case "alias":
    case "section":
    case "moduleAlias":
      return member;
  }
}

/** Replaces type variables. One that `bindings` lacks stays. */
export function substitute(type: Type, bindings: ReadonlyMap<string, Type>): Type {
  if (bindings.size === 0) return type;
  if (type.kind === "variable") return bindings.get(type.name) ?? type;
  return mapAndFold(type, (child) => substitute(child, bindings));
}

/** A mapper that changes nothing, and adds to `names` each name that it meets, outermost first. */
export function collectingNames(names: string[]): TypeMapper {
  const visit: TypeMapper = (type) => {
    if (type.kind === "named" || type.kind === "singleton") names.push(type.name);
    return mapChildren(type, visit);
  };
  return visit;
}

/** Constructors for types, and the questions that every stage asks of them. */
import type { Callable, LiteralType, NamedType, Side, SingletonType, Type, TypeParam } from "./ast";

export const UNTYPED: Type = { kind: "untyped" };
export const VOID: Type = { kind: "void" };
export const NIL: Type = { kind: "nil" };
export const BOOL: Type = { kind: "bool" };
export const SELF: Type = { kind: "self" };
export const INSTANCE: Type = { kind: "instance" };
export const TOP: Type = { kind: "top" };
export const BOT: Type = { kind: "bot" };

export const NO_ARGS: readonly Type[] = [];
export const NO_TYPE_PARAMS: readonly TypeParam[] = [];

export function named(name: string, args: readonly Type[] = NO_ARGS): NamedType {
  return { kind: "named", name, args };
}

export function singleton(name: string, args: readonly Type[] = NO_ARGS): SingletonType {
  return { kind: "singleton", name, args };
}

export function literal(of: LiteralType["of"], value: string): LiteralType {
  return { kind: "literal", of, value };
}

export function tuple(types: readonly Type[]): Type {
  return { kind: "tuple", types };
}

export function arrayOf(element: Type): NamedType {
  return named("::Array", [element]);
}

export function hashOf(key: Type, value: Type): NamedType {
  return named("::Hash", [key, value]);
}

export function optional(type: Type): Type {
  return type.kind === "named" ? { kind: "optional", type } : union([type, NIL]);
}

/** The alternatives that a type stands for: `(A | B)?` gives `A`, `B` and `nil`. */
export function alternativesOf(type: Type): readonly Type[] {
  if (type.kind === "optional") return [...alternativesOf(type.type), NIL];
  return type.kind === "union" ? type.types.flatMap(alternativesOf) : [type];
}

/**
 * The one way to build a union. It flattens, drops duplicates and `bot`, and folds into `bool` and `T?`.
 * `untyped` absorbs the rest, and so does `void`, which RBS allows in no union.
 */
export function union(types: readonly Type[]): Type {
  if (types.length === 1 && types[0] && types[0].kind !== "union") return types[0];
  let distinct: Type[] = [];
  let nilable = false;
  for (const type of types) {
    for (const alternative of alternativesOf(type)) {
      if (alternative.kind === "untyped") return UNTYPED;
      if (alternative.kind === "nil") nilable = true;
      else if (alternative.kind !== "bot" && !distinct.some((seen) => sameType(seen, alternative))) {
        distinct.push(alternative);
      }
    }
  }
  const absorbing = distinct.find((type) => type.kind === "void" || type.kind === "top");
  if (absorbing) return absorbing;
  if (distinct.length > 1) distinct = foldBooleans(distinct);

  const [first] = distinct;
  if (!first) return nilable ? NIL : BOT;
  const present: Type = distinct.length === 1 ? first : { kind: "union", types: distinct };
  return nilable ? { kind: "optional", type: present } : present;
}

function isBoolean(type: Type): boolean {
  return type.kind === "bool" || (type.kind === "literal" && type.of === "boolean");
}

function foldBooleans(distinct: Type[]): Type[] {
  const [first, second] = distinct.filter(isBoolean);
  if (!second) return distinct;
  return distinct.flatMap((type) => (type === first ? [BOOL] : isBoolean(type) ? [] : [type]));
}

export function withoutNil(type: Type): Type {
  return union(alternativesOf(type).filter((alternative) => alternative.kind !== "nil"));
}

/** Structural equality. The order of a union's members counts; the names of positional parameters do not. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "named":
    case "singleton":
      return b.kind === a.kind && a.name === b.name && sameTypes(a.args, b.args);
    case "variable":
      return b.kind === a.kind && a.name === b.name;
    case "literal":
      return b.kind === a.kind && a.of === b.of && a.value === b.value;
    case "union":
    case "intersection":
    case "tuple":
      return b.kind === a.kind && sameTypes(a.types, b.types);
    case "optional":
      return b.kind === a.kind && sameType(a.type, b.type);
    case "record":
      return (
        b.kind === a.kind &&
        pairwise(
          a.fields,
          b.fields,
          (x, y) => x.required === y.required && sameType(x.key, y.key) && sameType(x.type, y.type),
        )
      );
    case "proc":
      return b.kind === a.kind && sameFunction(a, b);
    default:
      return a.kind === b.kind;
  }
}

function sameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  return pairwise(a, b, sameType);
}

/** Equality of method types, proc types or blocks, in the sense of `sameType`. */
export function sameFunction(a: Callable, b: Callable): boolean {
  return (
    sameType(a.returns, b.returns) &&
    bothOrNeither(a.selfType, b.selfType, sameType) &&
    bothOrNeither(a.block, b.block, (x, y) => x.required === y.required && sameFunction(x, y)) &&
    bothOrNeither(a.params, b.params, (these, those) =>
      pairwise(
        these,
        those,
        (x, y) => x.kind === y.kind && (!isKeyword(x) || x.name === y.name) && sameType(x.type, y.type),
      ),
    )
  );
}

export const LITERAL_CLASSES = { string: "::String", symbol: "::Symbol", integer: "::Integer" };

export const SIDES: readonly Side[] = ["instance", "singleton"];

/** True for `key:` and `?key:`, and not for `**rest`. */
export function isKeyword(param: { kind: string }): boolean {
  return param.kind === "keyword" || param.kind === "optionalKeyword";
}

function bothOrNeither<T>(
  a: T | null | undefined,
  b: T | null | undefined,
  same: (a: T, b: T) => boolean,
): boolean {
  return a && b ? same(a, b) : !a && !b;
}

function pairwise<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  if (a.length !== b.length) return false;
  return a.every((item, index) => {
    const other = b[index];
    return other !== undefined && same(item, other);
  });
}

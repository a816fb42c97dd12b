/** Kinds of parameter, be they a signature's or Ruby's, and how two lists of them line up. */
import type { Param } from "./ast";
import { isKeyword } from "./types";

interface Kinded {
  kind: string;
}

/** `*rest` is one too. */
export function isPositional({ kind }: Kinded): boolean {
  return kind === "required" || kind === "optional" || kind === "rest" || kind === "trailing";
}

export function isSinglePositional(param: Kinded): boolean {
  return isPositional(param) && param.kind !== "rest";
}

export function isRest({ kind }: Kinded): boolean {
  return kind === "rest" || kind === "keywordRest";
}

/** The one of `others` that receives the same argument as `param` does among `own`. */
export function counterpartOf<T extends Param>(
  param: Param,
  own: readonly Param[],
  others: readonly T[],
): T | undefined {
  if (isKeyword(param)) return others.find((other) => isKeyword(other) && other.name === param.name);
  if (isRest(param)) return others.find(({ kind }) => kind === param.kind);
  const other = others[own.indexOf(param)];
  if (!other || !isSinglePositional(other)) return undefined;
  const isAligned = own.filter(isSinglePositional).length === others.filter(isSinglePositional).length;
  return isAligned || others.every(({ kind }) => kind !== "trailing") ? other : undefined;
}

/** For two descriptions of one method, of which `others` may be the older: a name outweighs a position. */
export function descriptionOf<T extends Param>(
  param: Param,
  own: readonly Param[],
  others: readonly T[],
): T | undefined {
  if (isRest(param)) return counterpartOf(param, own, others);
  const namesakeIn = <P extends Param>(params: readonly P[], { name }: Param): P | undefined =>
    params.find((other) => name !== undefined && other.name === name && !isRest(other));
  const inPlace = counterpartOf(param, own, others);
  return namesakeIn(others, param) ?? (inPlace && !namesakeIn(own, inPlace) ? inPlace : undefined);
}

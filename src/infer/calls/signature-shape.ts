/** How arguments line up with parameters, be they Ruby's or a signature's. */
import { isKeyword } from "../../rbs/types";

interface Kinded {
  kind: string;
}

export function isKeywordLike(param: Kinded): boolean {
  return isKeyword(param) || param.kind === "keywordRest";
}

/**
 * The parameter that each of `count` arguments goes to, or nothing where that number does not fit.
 * With `isLoose`, more arguments may follow, or more parameters.
 */
export function alignPositional<T extends Kinded>(
  params: readonly T[],
  count: number,
  isLoose: boolean,
): readonly (T | undefined)[] | undefined {
  let needed = 0;
  for (const { kind } of params) if (kind === "required" || kind === "trailing") needed++;
  if (needed === params.length && count === needed) return params;
  if (count < needed && !isLoose) return undefined;
  let spare = isLoose ? count : count - needed;
  const aligned: T[] = [];
  for (const param of params) {
    if (param.kind === "rest") for (; spare > 0; spare--) aligned.push(param);
    else if (param.kind !== "optional" || spare-- > 0) aligned.push(param);
  }
  if (aligned.length === count) return aligned;
  return aligned.length > count || isLoose ? aligned.slice(0, count) : undefined;
}

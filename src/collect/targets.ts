/** Takes an assignment apart into its single targets. */
import type { AssignNode, Expr, Target } from "../ruby/ast";

type Visit = (target: Target, value: Expr | undefined) => void;

/** Each comes with its value where that is written out, as in `a, b = 1, 2` and `a ||= 1`, but not `a += 1`. */
export function forEachTarget({ target, operator, value }: AssignNode, visit: Visit): void {
  const written = !operator || operator === "||" || operator === "&&";
  forEachLeaf(target, written ? finalValueOf(value) : undefined, visit);
}

/** In `A = B = 1`, both are given `1`. */
function finalValueOf(value: Expr): Expr {
  return value.kind === "assign" && !value.operator ? finalValueOf(value.value) : value;
}

export function forEachLeaf(target: Target, value: Expr | undefined, visit: Visit): void {
  if (target.kind !== "destructure") return visit(target, value);
  const listed = value?.kind === "array" && value.elements.every((element) => element.kind !== "splat");
  target.before.forEach((leaf, index) =>
    forEachLeaf(leaf, listed ? value.elements[index] : undefined, visit),
  );
  if (typeof target.rest === "object") forEachLeaf(target.rest, undefined, visit);
  for (const leaf of target.after) forEachLeaf(leaf, undefined, visit);
}

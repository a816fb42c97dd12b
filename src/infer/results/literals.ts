/** `--infer off` keeps a type only as far as literals show it. */
import type { Type } from "../../rbs/ast";
import { mapAndFold, mapChildren } from "../../rbs/map-types";
import { arrayOf, UNTYPED } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import { everyTail, words } from "../syntax/shapes";

const SCALARS = words("nil true false integer float rational imaginary string symbol interpolated");

/** `sources` are the expressions that gave a slot its type. */
export function asFarAsLiteral(type: Type, sources: readonly (Expr | undefined)[]): Type {
  const all = (test: (node: Expr) => boolean): boolean =>
    sources.length > 0 && sources.every((source) => source && everyTail(source, test));
  if (all(isLiteralThroughout)) return type;
  return all((node) => partsOf(node) !== undefined) ? withoutArguments(type) : UNTYPED;
}

/** What a literal is made of. Absent for anything else. */
function partsOf(node: Expr): readonly (Expr | undefined)[] | undefined {
  switch (node.kind) {
    case "call":
      return node.name === "freeze" && node.receiver ? partsOf(node.receiver) : undefined;
    case "array":
      return node.elements.length > 0 ? node.elements : [undefined];
    case "hash":
      return node.entries.length > 0 ? node.entries.flatMap(({ key, value }) => [key, value]) : [undefined];
    case "range":
      return [node.from, node.to].filter((end) => end !== undefined);
    case "block":
      return [];
    default:
      return SCALARS.has(node.kind) ? [] : undefined;
  }
}

function isLiteralThroughout(node: Expr | undefined): boolean {
  return node !== undefined && partsOf(node)?.every(isLiteralThroughout) === true;
}

function withoutArguments(type: Type): Type {
  if (type.kind === "tuple") return arrayOf(UNTYPED);
  return type.kind === "named" ? mapChildren(type, () => UNTYPED) : mapAndFold(type, withoutArguments);
}

/** The types that literals have on sight, which is all that `--infer off` knows. */
import type { Type } from "../rbs/ast";
import { arrayOf, BOOL, hashOf, named, NIL, union, UNTYPED } from "../rbs/types";
import type { Expr } from "../ruby/ast";

const CLASSES = {
  integer: "::Integer",
  float: "::Float",
  rational: "::Rational",
  imaginary: "::Complex",
  string: "::String",
  command: "::String",
  symbol: "::Symbol",
  regexp: "::Regexp",
};

export function literalType(node: Expr | undefined): Type {
  switch (node?.kind) {
    case "nil":
      return NIL;
    case "true":
    case "false":
      return BOOL;
    case "integer":
    case "float":
    case "rational":
    case "imaginary":
    case "string":
    case "symbol":
      return named(CLASSES[node.kind]);
    case "interpolated":
      return named(CLASSES[node.of]);
    case "array":
      return arrayOf(commonType(node.elements));
    case "hash":
      return hashOf(
        commonType(node.entries.map(({ key }) => key)),
        commonType(node.entries.map(({ key, value }) => key && value)),
      );
    case "call":
      return node.name === "freeze" ? literalType(node.receiver) : UNTYPED;
    default:
      return UNTYPED;
  }
}

export function commonType(nodes: readonly (Expr | undefined)[]): Type {
  const type = union(nodes.map(literalType));
  return type.kind === "bot" || type.kind === "nil" ? UNTYPED : type;
}

/** Small questions about a node. */
import type { Expr, Parameter } from "./ast";

export function statementsOf(node: Expr): readonly Expr[] {
  return node.kind === "sequence" ? node.statements : [node];
}

export function isPositional({ kind }: Parameter): boolean {
  return kind === "required" || kind === "optional" || kind === "rest" || kind === "trailing";
}

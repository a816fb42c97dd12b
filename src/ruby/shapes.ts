/** Small questions about a node. */
import type { Expr } from "./ast";

export function statementsOf(node: Expr): readonly Expr[] {
  return node.kind === "sequence" ? node.statements : [node];
}

/** The text of a symbol or string literal, frozen or not. */
export function literalText(node: Expr | undefined): string | undefined {
  if (node?.kind === "call" && node.name === "freeze") return literalText(node.receiver);
  return node?.kind === "string" || node?.kind === "symbol" ? node.value : undefined;
}

/** The path of a plain constant, without a leading `::`. */
export function pathOf(node: Expr | undefined): string | undefined {
  if (node?.kind !== "constant" || node.base) return undefined;
  return node.path.startsWith("::") ? node.path.slice(2) : node.path;
}

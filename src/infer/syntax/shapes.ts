/** Small questions about the shape of Ruby code. */
import type { CallNode, Expr } from "../../ruby/ast";

export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Kernel's methods that never return. */
export const RAISERS = words("raise fail throw exit exit! abort");

export function isSelfCall(node: Expr): node is CallNode {
  return node.kind === "call" && (!node.receiver || node.receiver.kind === "self");
}

/** The text of a symbol or string literal. */
export function literalText(node: Expr | undefined): string | undefined {
  return node?.kind === "symbol" || node?.kind === "string" ? node.value : undefined;
}

/** Whether the test holds for each expression that may give the code its value. */
export function everyTail(node: Expr, test: (tail: Expr) => boolean): boolean {
  const holds = (part: Expr | undefined): boolean => !part || everyTail(part, test);
  switch (node.kind) {
    case "sequence":
      return holds(node.statements.at(-1));
    case "if":
    case "case":
    case "match":
      return node.arms.every(({ body }) => holds(body)) && holds(node.otherwise);
    case "begin":
      return holds(node.otherwise ?? node.body) && node.rescues.every(({ body }) => holds(body));
    case "return":
      return holds(node.value);
    default:
      return test(node);
  }
}

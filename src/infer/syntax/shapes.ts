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

/** Whether the test holds for each expression that may give the code its value. */
export function everyTail(node: Expr | undefined, test: (tail: Expr) => boolean): boolean {
  if (!node) return true;
  switch (node.kind) {
    case "sequence":
      return everyTail(node.statements.at(-1), test);
    case "if":
    case "case":
    case "match":
      for (const { body } of node.arms) if (!everyTail(body, test)) return false;
      return everyTail(node.otherwise, test);
    case "begin":
      for (const { body } of node.rescues) if (!everyTail(body, test)) return false;
      return everyTail(node.otherwise ?? node.body, test);
    case "return":
      return everyTail(node.value, test);
    default:
      return test(node);
  }
}

/** The `if`s and `case`s whose arms give the code its value. */
export function branchesAtEnd(node: Expr | undefined): Expr[] {
  if (node?.kind === "sequence") return branchesAtEnd(node.statements.at(-1));
  if (node?.kind === "begin") return branchesAtEnd(node.otherwise ?? node.body);
  if (node?.kind !== "if" && node?.kind !== "case" && node?.kind !== "match") return [];
  return [node, ...node.arms.flatMap(({ body }) => branchesAtEnd(body)), ...branchesAtEnd(node.otherwise)];
}

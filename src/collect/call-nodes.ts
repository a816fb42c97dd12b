/** Making the syntax of a call, and asking whom one is sent to. */
import type { CallNode, Expr } from "../ruby/ast";

export function callNode(receiver: Expr | undefined, name: string, at: number, args: Expr[] = []): CallNode {
  return { kind: "call", receiver, name, args, block: undefined, safe: false, assigns: false, at, end: at };
}

export function isOnSelf({ receiver }: CallNode): boolean {
  return !receiver || receiver.kind === "self";
}

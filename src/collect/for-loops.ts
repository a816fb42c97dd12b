/** `for name in names` defines what `names.each { |name| … }` does, except that its locals outlive it. */
import type { CallNode, Expr, ForNode, Parameter } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { callNode, isOnSelf } from "./call-nodes";

/** Absent where the loop calls nothing on `self`, and so no macro. */
export function asEachCall({ target, collection, body }: ForNode): CallNode | undefined {
  const call = firstCallOnSelf(body);
  if (!call || (target.kind !== "local" && target.kind !== "destructure")) return undefined;
  const { at } = call;
  const parameter: Parameter = {
    kind: "required",
    name: target.kind === "local" ? target.name : "",
    default: undefined,
    destructure: target.kind === "destructure" ? target : undefined,
  };
  const parameters = { list: [parameter], forwards: false };
  return {
    ...callNode(collection, "each", at),
    block: { kind: "block", parameters, locals: [], body, at, end: at },
  };
}

function firstCallOnSelf(node: Expr): CallNode | undefined {
  if (node.kind === "call" && isOnSelf(node)) return node;
  let found: CallNode | undefined;
  if (node.kind !== "def") forEachChild(node, (child) => void (found ??= firstCallOnSelf(child)));
  return found;
}

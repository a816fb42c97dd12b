import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { BlockNode, CallNode, CaptureNode, Expr, SuperNode } from "../ast";
import type { Lowering } from "./lowering";
import { lowerParameters } from "./parameters";

const SAFE_NAVIGATION = 4;
const ATTRIBUTE_WRITE = 16;

export function lowerCall(lowering: Lowering, node: Node): CallNode {
  const { tree } = lowering;
  const name = tree.name(node, Field.CallName);
  if (name === "DelegateClass") lowering.constantsUsed.add("::Delegator");
  const call: CallNode = {
    kind: "call",
    receiver: lowering.optional(node, Field.CallReceiver),
    name,
    args: lowering.arguments(node, Field.CallArguments),
    block: lowerBlockArgument(lowering, tree.child(node, Field.CallBlock)),
    safe: tree.hasFlag(node, SAFE_NAVIGATION),
    assigns: tree.hasFlag(node, ATTRIBUTE_WRITE),
    at: tree.start(node),
    end: tree.end(node),
  };
  if (name === "require" && call.args[0]?.kind === "string") lowering.requires.add(call.args[0].value);
  return call;
}

/** A call that `node` implies: the reader behind an assignment, or the `!` of an `unless` guard. */
export function impliedCall(
  { tree }: Lowering,
  node: Node,
  receiver: Expr | undefined,
  name: string,
  args: readonly Expr[],
): CallNode {
  const safe = tree.hasFlag(node, SAFE_NAVIGATION);
  const at = tree.start(node);
  return {
    kind: "call",
    receiver,
    name,
    args,
    block: undefined,
    safe,
    assigns: false,
    at,
    end: tree.end(node),
  };
}

export function lowerBlockArgument(lowering: Lowering, node: Node): CallNode["block"] {
  if (node === 0) return undefined;
  if (lowering.tree.type(node) === NodeType.BlockArgument) {
    return { kind: "blockPass", value: lowering.operand(node, Field.BlockArgumentExpression, "&") };
  }
  return lowerBlock(lowering, node, Field.BlockLocals, Field.BlockParameters, Field.BlockBody);
}

export function lowerBlock(
  lowering: Lowering,
  node: Node,
  locals: Field,
  parameters: Field,
  body: Field,
): BlockNode {
  const { tree } = lowering;
  const written = tree.child(node, parameters);
  const names = tree.nameList(node, locals);
  return {
    kind: "block",
    parameters: lowerParameters(lowering, written),
    locals: written !== 0 && tree.type(written) === NodeType.ItParameters ? [...names, "it"] : names,
    body: lowering.body(node, body),
    at: tree.start(node),
    end: tree.end(node),
  };
}

export function lowerSuper(lowering: Lowering, node: Node, bare: boolean): SuperNode {
  const block = lowering.tree.child(node, bare ? Field.ForwardingSuperBlock : Field.SuperBlock);
  const args = bare ? undefined : lowering.arguments(node, Field.SuperArguments);
  return { kind: "super", args, block: lowerBlockArgument(lowering, block) };
}

export function lowerCapture(lowering: Lowering, node: Node): CaptureNode {
  const { tree } = lowering;
  return {
    kind: "capture",
    call: lowerCall(lowering, tree.child(node, Field.MatchWriteCall)),
    names: lowering.list(node, Field.MatchWriteTargets, (_, target) =>
      tree.name(target, Field.LocalVariableTargetName),
    ),
  };
}

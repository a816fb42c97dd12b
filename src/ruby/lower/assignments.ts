import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { AssignNode, CallNode, Target, VariableNode } from "../ast";
import { impliedCall, lowerBlockArgument } from "./calls";
import { constant, lowerConstant, lowerUsedConstant } from "./constants";
import { lowerDestructure } from "./destructure";
import type { Lower, Lowering } from "./lowering";

interface AssignmentForm {
  target: Lower<Target>;
  value: Field;
  /** The operator itself, or the field that names it. */
  operator: "||" | "&&" | Field | undefined;
}

function variable(kind: VariableNode["kind"], name: Field): Lower<Target> {
  return (lowering, node) => lowering.variable(kind, node, name);
}

function lowerIndexReader(
  lowering: Lowering,
  node: Node,
  receiver: Field,
  args: Field,
  block: Field,
): CallNode {
  const call = impliedCall(
    lowering,
    node,
    lowering.optional(node, receiver),
    "[]",
    lowering.arguments(node, args),
  );
  call.block = lowerBlockArgument(lowering, lowering.tree.child(node, block));
  return call;
}

// Within one family of nodes (`=`, `||=`, `&&=`, `+=`), the fields of the target lie in the same place.
const plainLocal = variable("local", Field.LocalVariableWriteName);
const local = variable("local", Field.LocalVariableOrWriteName);
const ivar = variable("ivar", Field.InstanceVariableWriteName);
const cvar = variable("cvar", Field.ClassVariableWriteName);
const global = variable("global", Field.GlobalVariableWriteName);
const bareConstant: Lower<Target> = ({ tree }, node) =>
  constant(tree.name(node, Field.ConstantWriteName), undefined, tree.start(node));
const constantPath: Lower<Target> = (lowering, node) =>
  lowerConstant(lowering, lowering.tree.child(node, Field.ConstantPathWriteTarget));
const attribute: Lower<Target> = (lowering, node) => {
  const name = lowering.tree.name(node, Field.CallOrWriteReadName);
  return impliedCall(lowering, node, lowering.optional(node, Field.CallOrWriteReceiver), name, []);
};
const index: Lower<Target> = (lowering, node) =>
  lowerIndexReader(
    lowering,
    node,
    Field.IndexOrWriteReceiver,
    Field.IndexOrWriteArguments,
    Field.IndexOrWriteBlock,
  );
const several: Lower<Target> = (lowering, node) => lowerDestructure(lowering, node, lowerTarget);

function form(target: Lower<Target>, value: Field, operator?: AssignmentForm["operator"]): AssignmentForm {
  return { target, value, operator };
}

// prettier-ignore
const FORMS: ReadonlyMap<NodeType, AssignmentForm> = new Map([
  [NodeType.LocalVariableWrite, form(plainLocal, Field.LocalVariableWriteValue)],
  [NodeType.LocalVariableOrWrite, form(local, Field.LocalVariableOrWriteValue, "||")],
  [NodeType.LocalVariableAndWrite, form(local, Field.LocalVariableAndWriteValue, "&&")],
  [NodeType.LocalVariableOperatorWrite, form(local, Field.LocalVariableOperatorWriteValue, Field.LocalVariableOperatorWriteBinaryOperator)],
  [NodeType.InstanceVariableWrite, form(ivar, Field.InstanceVariableWriteValue)],
  [NodeType.InstanceVariableOrWrite, form(ivar, Field.InstanceVariableOrWriteValue, "||")],
  [NodeType.InstanceVariableAndWrite, form(ivar, Field.InstanceVariableAndWriteValue, "&&")],
  [NodeType.InstanceVariableOperatorWrite, form(ivar, Field.InstanceVariableOperatorWriteValue, Field.InstanceVariableOperatorWriteBinaryOperator)],
  [NodeType.ClassVariableWrite, form(cvar, Field.ClassVariableWriteValue)],
  [NodeType.ClassVariableOrWrite, form(cvar, Field.ClassVariableOrWriteValue, "||")],
  [NodeType.ClassVariableAndWrite, form(cvar, Field.ClassVariableAndWriteValue, "&&")],
  [NodeType.ClassVariableOperatorWrite, form(cvar, Field.ClassVariableOperatorWriteValue, Field.ClassVariableOperatorWriteBinaryOperator)],
  [NodeType.GlobalVariableWrite, form(global, Field.GlobalVariableWriteValue)],
  [NodeType.GlobalVariableOrWrite, form(global, Field.GlobalVariableOrWriteValue, "||")],
  [NodeType.GlobalVariableAndWrite, form(global, Field.GlobalVariableAndWriteValue, "&&")],
  [NodeType.GlobalVariableOperatorWrite, form(global, Field.GlobalVariableOperatorWriteValue, Field.GlobalVariableOperatorWriteBinaryOperator)],
  [NodeType.ConstantWrite, form(bareConstant, Field.ConstantWriteValue)],
  [NodeType.ConstantOrWrite, form(bareConstant, Field.ConstantOrWriteValue, "||")],
  [NodeType.ConstantAndWrite, form(bareConstant, Field.ConstantAndWriteValue, "&&")],
  [NodeType.ConstantOperatorWrite, form(bareConstant, Field.ConstantOperatorWriteValue, Field.ConstantOperatorWriteBinaryOperator)],
  [NodeType.ConstantPathWrite, form(constantPath, Field.ConstantPathWriteValue)],
  [NodeType.ConstantPathOrWrite, form(constantPath, Field.ConstantPathOrWriteValue, "||")],
  [NodeType.ConstantPathAndWrite, form(constantPath, Field.ConstantPathAndWriteValue, "&&")],
  [NodeType.ConstantPathOperatorWrite, form(constantPath, Field.ConstantPathOperatorWriteValue, Field.ConstantPathOperatorWriteBinaryOperator)],
  [NodeType.CallOrWrite, form(attribute, Field.CallOrWriteValue, "||")],
  [NodeType.CallAndWrite, form(attribute, Field.CallAndWriteValue, "&&")],
  [NodeType.CallOperatorWrite, form(attribute, Field.CallOperatorWriteValue, Field.CallOperatorWriteBinaryOperator)],
  [NodeType.IndexOrWrite, form(index, Field.IndexOrWriteValue, "||")],
  [NodeType.IndexAndWrite, form(index, Field.IndexAndWriteValue, "&&")],
  [NodeType.IndexOperatorWrite, form(index, Field.IndexOperatorWriteValue, Field.IndexOperatorWriteBinaryOperator)],
  [NodeType.MultiWrite, form(several, Field.MultiWriteValue)],
]);

export function lowerAssignment(lowering: Lowering, node: Node): AssignNode {
  const { tree } = lowering;
  const found = FORMS.get(tree.type(node));
  if (found === undefined) throw lowering.unexpected(node);
  const target = found.target(lowering, node);
  return {
    kind: "assign",
    target,
    operator: typeof found.operator === "number" ? tree.name(node, found.operator) : found.operator,
    value: target.kind === "constant" ? lowering.body(node, found.value) : lowering.child(node, found.value),
    at: tree.start(node),
    end: tree.end(node),
  };
}

/** What a multiple assignment, a `for` or a `rescue … =>` writes to. */
export function lowerTarget(lowering: Lowering, node: Node): Target {
  const { tree } = lowering;
  switch (tree.type(node)) {
    case NodeType.LocalVariableTarget:
      return { kind: "local", name: tree.name(node, Field.LocalVariableTargetName) };
    case NodeType.InstanceVariableTarget:
      return { kind: "ivar", name: tree.name(node, Field.InstanceVariableTargetName) };
    case NodeType.ClassVariableTarget:
      return { kind: "cvar", name: tree.name(node, Field.ClassVariableTargetName) };
    case NodeType.GlobalVariableTarget:
      return { kind: "global", name: tree.name(node, Field.GlobalVariableTargetName) };
    case NodeType.ConstantTarget:
    case NodeType.ConstantPathTarget:
      return lowerUsedConstant(lowering, node);
    case NodeType.CallTarget: {
      const reader = tree.name(node, Field.CallTargetName).slice(0, -1);
      return impliedCall(lowering, node, lowering.child(node, Field.CallTargetReceiver), reader, []);
    }
    case NodeType.IndexTarget:
      return lowerIndexReader(
        lowering,
        node,
        Field.IndexTargetReceiver,
        Field.IndexTargetArguments,
        Field.IndexTargetBlock,
      );
    case NodeType.MultiTarget:
      return several(lowering, node);
    default:
      throw lowering.unexpected(node);
  }
}

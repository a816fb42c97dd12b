import { intern } from "../../../wasm/intern";
import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { ConstantNode, Expr } from "../ast";
import type { Lowering } from "./lowering";

export function constant(path: string, base: Expr | undefined, at: number): ConstantNode {
  return { kind: "constant", path, base, at };
}

/** A constant that is read or is a target; the two have the same layout. */
export function lowerConstant(lowering: Lowering, node: Node): ConstantNode {
  const { tree } = lowering;
  const type = tree.type(node);
  if (type === NodeType.ConstantRead || type === NodeType.ConstantTarget) {
    return constant(tree.name(node, Field.ConstantReadName), undefined, tree.start(node));
  }
  const name = tree.name(node, Field.ConstantPathName);
  const before = tree.child(node, Field.ConstantPathParent);
  if (before === 0) return constant(intern(`::${name}`), undefined, tree.start(node));
  const isPath = tree.type(before) === NodeType.ConstantRead || tree.type(before) === NodeType.ConstantPath;
  const parent = isPath ? lowering.nested(before, lowerConstant) : lowering.expression(before);
  if (parent.kind === "constant")
    return constant(intern(`${parent.path}::${name}`), parent.base, tree.start(node));
  return constant(name, parent, tree.start(node));
}

/** A constant other than the one that a `class`, a `module` or an assignment defines. */
export function lowerUsedConstant(lowering: Lowering, node: Node): ConstantNode {
  const lowered = lowerConstant(lowering, node);
  if (!lowered.base) lowering.constantsUsed.add(lowered.path);
  return lowered;
}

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
  const parent = lowering.optional(node, Field.ConstantPathParent);
  if (parent === undefined) return constant(intern(`::${name}`), undefined, tree.start(node));
  if (parent.kind === "constant")
    return constant(intern(`${parent.path}::${name}`), parent.base, tree.start(node));
  return constant(name, parent, tree.start(node));
}

import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { DestructureNode, Target } from "../ast";
import type { Lower, Lowering } from "./lowering";

/** The left side of a multiple assignment, or a group in parentheses; the two start with the same layout. */
export function lowerDestructure(lowering: Lowering, node: Node, lowerPart: Lower<Target>): DestructureNode {
  const { tree } = lowering;
  const part: Lower<Target> = (_, item) => lowering.nested(item, lowerPart);
  const rest = tree.child(node, Field.MultiTargetRest);
  const isNamed = rest !== 0 && tree.type(rest) === NodeType.Splat && tree.has(rest, Field.SplatExpression);
  return {
    kind: "destructure",
    before: lowering.list(node, Field.MultiTargetLefts, part),
    rest: isNamed ? part(lowering, tree.child(rest, Field.SplatExpression)) : rest !== 0,
    after: lowering.list(node, Field.MultiTargetRights, part),
  };
}

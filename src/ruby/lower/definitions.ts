import { Field } from "../../../wasm/layout.generated";
import type { Node, Tree } from "../../../wasm/tree";
import type { AliasNode, DefNode, ModuleNode, SingletonClassNode } from "../ast";
import { lowerConstant } from "./constants";
import type { Lowering } from "./lowering";
import { lowerParameters } from "./parameters";

export function lowerDef(lowering: Lowering, node: Node): DefNode {
  const { tree } = lowering;
  return {
    kind: "def",
    receiver: lowering.optional(node, Field.DefReceiver),
    name: tree.name(node, Field.DefName),
    parameters: lowerParameters(lowering, tree.child(node, Field.DefParameters)),
    body: lowering.body(node, Field.DefBody),
    at: tree.start(node),
    headerEnd: defHeaderEnd(tree, node),
    end: tree.end(node),
  };
}

function defHeaderEnd(tree: Tree, node: Node): number {
  if (tree.has(node, Field.DefRparenLoc)) return tree.locationEnd(node, Field.DefRparenLoc);
  const parameters = tree.child(node, Field.DefParameters);
  return parameters === 0 ? tree.locationEnd(node, Field.DefNameLoc) : tree.end(parameters);
}

export function lowerModule(lowering: Lowering, node: Node, kind: ModuleNode["kind"]): ModuleNode {
  const { tree } = lowering;
  const isClass = kind === "class";
  const name = tree.child(node, isClass ? Field.ClassConstantPath : Field.ModuleConstantPath);
  const superclass = isClass ? tree.child(node, Field.ClassSuperclass) : 0;
  return {
    kind,
    name: lowerConstant(lowering, name),
    superclass: superclass === 0 ? undefined : lowering.expression(superclass),
    body: lowering.body(node, isClass ? Field.ClassBody : Field.ModuleBody),
    at: tree.start(node),
    headerEnd: tree.end(superclass === 0 ? name : superclass),
    end: tree.end(node),
  };
}

export function lowerSingletonClass(lowering: Lowering, node: Node): SingletonClassNode {
  return {
    kind: "singletonClass",
    of: lowering.child(node, Field.SingletonClassExpression),
    body: lowering.body(node, Field.SingletonClassBody),
    at: lowering.tree.start(node),
    end: lowering.tree.end(node),
  };
}

export function lowerAlias(lowering: Lowering, node: Node): AliasNode {
  return {
    kind: "alias",
    name: lowering.child(node, Field.AliasMethodNewName),
    target: lowering.child(node, Field.AliasMethodOldName),
    at: lowering.tree.start(node),
    end: lowering.tree.end(node),
  };
}

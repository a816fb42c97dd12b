import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { ConstantNode, MatchNode, Pattern } from "../ast";
import { impliedCall } from "./calls";
import { lowerUsedConstant } from "./constants";
import { lowerElse } from "./control";
import type { Lowering } from "./lowering";

export function lowerCaseMatch(lowering: Lowering, node: Node): MatchNode {
  return {
    kind: "match",
    subject: lowering.child(node, Field.CaseMatchPredicate),
    arms: lowering.list(node, Field.CaseMatchConditions, lowerArm),
    otherwise: lowerElse(lowering, node, Field.CaseMatchElseClause),
  };
}

/** `value in pattern`, or `value => pattern`, which raises; the two have the same layout. */
export function lowerOneLineMatch(lowering: Lowering, node: Node, raises: boolean): MatchNode {
  const subject = lowering.child(node, Field.MatchRequiredValue);
  const pattern = lowerPattern(lowering, lowering.tree.child(node, Field.MatchRequiredPattern));
  return {
    kind: "match",
    subject,
    arms: [{ pattern, guard: undefined, body: { kind: raises ? "nil" : "true" } }],
    otherwise: raises ? undefined : { kind: "false" },
  };
}

/** Prism wraps a guarded pattern in the `if` or `unless` that guards it. */
function lowerArm(lowering: Lowering, node: Node): MatchNode["arms"][number] {
  const { tree } = lowering;
  const written = tree.child(node, Field.InPattern);
  const body = lowering.child(node, Field.InStatements);
  const isIf = tree.type(written) === NodeType.If;
  if (!isIf && tree.type(written) !== NodeType.Unless) {
    return { pattern: lowerPattern(lowering, written), guard: undefined, body };
  }
  const guarded = tree.child(written, isIf ? Field.IfStatements : Field.UnlessStatements);
  const condition = lowering.child(written, isIf ? Field.IfPredicate : Field.UnlessPredicate);
  const guard = isIf ? condition : impliedCall(lowering, written, condition, "!", []);
  return { pattern: lowerPattern(lowering, tree.item(guarded, Field.StatementsBody, 0)), guard, body };
}

function lowerPattern(lowering: Lowering, node: Node): Pattern {
  return lowering.nested(node, lowerPatternByType);
}

function lowerPatternByType(lowering: Lowering, node: Node): Pattern {
  const { tree } = lowering;
  const child = (field: Field): Pattern => lowerPattern(lowering, tree.child(node, field));
  const children = (field: Field): Pattern[] => lowering.list(node, field, lowerPattern);
  switch (tree.type(node)) {
    case NodeType.LocalVariableTarget:
      return { kind: "bind", name: tree.name(node, Field.LocalVariableTargetName), pattern: undefined };
    case NodeType.CapturePattern: {
      const name = tree.name(tree.child(node, Field.CapturePatternTarget), Field.LocalVariableTargetName);
      return { kind: "bind", name, pattern: child(Field.CapturePatternValue) };
    }
    case NodeType.AlternationPattern: {
      const sides = [child(Field.AlternationPatternLeft), child(Field.AlternationPatternRight)];
      return {
        kind: "either",
        options: sides.flatMap((side) => (side.kind === "either" ? side.options : side)),
      };
    }
    case NodeType.ArrayPattern: {
      const rest = tree.has(node, Field.ArrayPatternRest) ? [child(Field.ArrayPatternRest)] : [];
      const elements = [
        ...children(Field.ArrayPatternRequireds),
        ...rest,
        ...children(Field.ArrayPatternPosts),
      ];
      return {
        kind: "array",
        constant: testedConstant(lowering, node, Field.ArrayPatternConstant),
        elements,
      };
    }
    case NodeType.FindPattern: {
      const sought = children(Field.FindPatternRequireds);
      const elements = [child(Field.FindPatternLeft), ...sought, child(Field.FindPatternRight)];
      return { kind: "array", constant: testedConstant(lowering, node, Field.FindPatternConstant), elements };
    }
    case NodeType.HashPattern:
      return lowerHashPattern(lowering, node);
    case NodeType.Splat:
      return { kind: "rest", name: boundName(lowering, node, Field.SplatExpression) };
    case NodeType.ImplicitRest:
      return { kind: "rest", name: undefined };
    case NodeType.Implicit:
      return child(Field.ImplicitValue);
    case NodeType.Parentheses:
      return child(Field.ParenthesesBody);
    case NodeType.PinnedVariable:
      return { kind: "value", value: lowering.child(node, Field.PinnedVariableVariable) };
    case NodeType.PinnedExpression:
      return { kind: "value", value: lowering.child(node, Field.PinnedExpressionExpression) };
    default:
      return { kind: "value", value: lowering.expression(node) };
  }
}

function lowerHashPattern(lowering: Lowering, node: Node): Pattern {
  const { tree } = lowering;
  const rest = tree.child(node, Field.HashPatternRest);
  const hasSplat = rest !== 0 && tree.type(rest) === NodeType.AssocSplat;
  return {
    kind: "hash",
    constant: testedConstant(lowering, node, Field.HashPatternConstant),
    entries: lowering.list(node, Field.HashPatternElements, (_, entry) => {
      const key = lowering.child(entry, Field.AssocKey);
      const pattern = lowerPattern(lowering, tree.child(entry, Field.AssocValue));
      return { key: key.kind === "symbol" ? key.value : "", pattern };
    }),
    rest: hasSplat ? boundName(lowering, rest, Field.AssocSplatValue) : undefined,
  };
}

function testedConstant(lowering: Lowering, node: Node, field: Field): ConstantNode | undefined {
  return lowering.tree.has(node, field)
    ? lowerUsedConstant(lowering, lowering.tree.child(node, field))
    : undefined;
}

function boundName({ tree }: Lowering, node: Node, field: Field): string | undefined {
  return tree.has(node, field)
    ? tree.name(tree.child(node, field), Field.LocalVariableTargetName)
    : undefined;
}

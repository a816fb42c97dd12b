import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { BeginNode, CaseNode, Expr, ForNode, IfNode, JumpNode, LoopNode, RescueClause } from "../ast";
import { lowerTarget } from "./assignments";
import { NO_CODE } from "./leaves";
import type { Lowering } from "./lowering";

const BEGIN_MODIFIER = 4;

/** The body of the `else` clause in a field, if there is one. */
export function lowerElse(lowering: Lowering, node: Node, field: Field): Expr | undefined {
  const clause = lowering.tree.child(node, field);
  return clause === 0 ? undefined : lowering.child(clause, Field.ElseStatements);
}

function lowerArm(lowering: Lowering, node: Node): IfNode["arms"][number] {
  return {
    condition: lowering.child(node, Field.IfPredicate),
    body: lowering.child(node, Field.IfStatements),
  };
}

export function lowerIf(lowering: Lowering, node: Node): IfNode {
  const { tree } = lowering;
  const arms = [lowerArm(lowering, node)];
  for (let last = node; ;) {
    const next = tree.child(last, Field.IfSubsequent);
    if (next === 0 || tree.type(next) !== NodeType.If) {
      return {
        kind: "if",
        arms,
        otherwise: lowerElse(lowering, last, Field.IfSubsequent) ?? NO_CODE,
      };
    }
    arms.push(lowerArm(lowering, next));
    last = next;
  }
}

export function lowerUnless(lowering: Lowering, node: Node): IfNode {
  const condition = lowering.child(node, Field.UnlessPredicate);
  const otherwise = lowering.child(node, Field.UnlessStatements);
  const body = lowerElse(lowering, node, Field.UnlessElseClause) ?? NO_CODE;
  return { kind: "if", arms: [{ condition, body }], otherwise };
}

function lowerWhen(lowering: Lowering, node: Node): CaseNode["arms"][number] {
  return {
    conditions: lowering.children(node, Field.WhenConditions),
    body: lowering.child(node, Field.WhenStatements),
  };
}

export function lowerCase(lowering: Lowering, node: Node): CaseNode {
  return {
    kind: "case",
    subject: lowering.optional(node, Field.CasePredicate),
    arms: lowering.list(node, Field.CaseConditions, lowerWhen),
    otherwise: lowerElse(lowering, node, Field.CaseElseClause) ?? NO_CODE,
  };
}

export function lowerLoop(lowering: Lowering, node: Node, negated: boolean): LoopNode {
  return {
    kind: "loop",
    condition: lowering.child(node, negated ? Field.UntilPredicate : Field.WhilePredicate),
    negated,
    runsFirst: lowering.tree.hasFlag(node, BEGIN_MODIFIER),
    body: lowering.child(node, negated ? Field.UntilStatements : Field.WhileStatements),
  };
}

export function lowerFor(lowering: Lowering, node: Node): ForNode {
  return {
    kind: "for",
    target: lowerTarget(lowering, lowering.tree.child(node, Field.ForIndex)),
    collection: lowering.child(node, Field.ForCollection),
    body: lowering.child(node, Field.ForStatements),
  };
}

export function lowerBegin(lowering: Lowering, node: Node): Expr {
  const { tree } = lowering;
  const body = lowering.child(node, Field.BeginStatements);
  const rescues: RescueClause[] = [];
  for (
    let at = tree.child(node, Field.BeginRescueClause);
    at !== 0;
    at = tree.child(at, Field.RescueSubsequent)
  ) {
    const reference = tree.child(at, Field.RescueReference);
    rescues.push({
      exceptions: lowering.children(at, Field.RescueExceptions),
      target: reference === 0 ? undefined : lowerTarget(lowering, reference),
      body: lowering.child(at, Field.RescueStatements),
    });
  }
  const ensureClause = tree.child(node, Field.BeginEnsureClause);
  if (rescues.length === 0 && ensureClause === 0) return body;
  const otherwise = lowerElse(lowering, node, Field.BeginElseClause);
  const ensure = ensureClause === 0 ? undefined : lowering.child(ensureClause, Field.EnsureStatements);
  return { kind: "begin", body, rescues, otherwise, ensure };
}

export function lowerRescueModifier(lowering: Lowering, node: Node): BeginNode {
  const body = lowering.child(node, Field.RescueModifierExpression);
  const fallback = lowering.child(node, Field.RescueModifierRescueExpression);
  const rescues = [{ exceptions: [], target: undefined, body: fallback }];
  return { kind: "begin", body, rescues, otherwise: undefined, ensure: undefined };
}

export function lowerJump(lowering: Lowering, node: Node, kind: JumpNode["kind"], field: Field): JumpNode {
  const elements = lowering.arguments(node, field);
  const first = elements[0];
  if (elements.length > 1 || first?.kind === "splat") return { kind, value: { kind: "array", elements } };
  return { kind, value: first ?? NO_CODE };
}

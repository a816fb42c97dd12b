/** Conditionals and loops. The first pass takes every arm; a replay leaves out those that cannot run. */
import type {
  BeginNode,
  CaseNode,
  Expr,
  ForNode,
  IfNode,
  LogicalNode,
  LoopNode,
  MatchNode,
} from "../ruby/ast";
import { assignTo } from "./assignments";
import { visitCall } from "./calls";
import { type Context, onBranch } from "./context";
import { forgetAssignedIn } from "./evaluate/blocks";
import { evaluateList } from "./evaluate/literals";
import { caseEquals } from "./evaluate/objects";
import { asEachCall } from "./for-loops";
import { areEqual, truthOf, DYNAMIC, type StaticValue } from "./static-values";

export function visitIf(node: IfNode, context: Context): StaticValue {
  return visitArms(node, context, (arm) => truthOf(context.run.evaluate(arm.condition, context)));
}

export function visitCase(node: CaseNode, context: Context): StaticValue {
  const subject = node.subject && context.run.evaluate(node.subject, context);
  return visitArms(node, context, (arm) => {
    const results = evaluateList(arm.conditions, context).map((condition) =>
      subject ? caseEquals(condition, subject, context) : truthOf(condition),
    );
    return results.includes(true) || (results.includes(undefined) ? undefined : false);
  });
}

function visitArms<Arm extends { body: Expr }>(
  node: { arms: readonly Arm[]; otherwise: Expr },
  context: Context,
  test: (arm: Arm) => boolean | undefined,
): StaticValue {
  const possible: Expr[] = [];
  for (const arm of node.arms) {
    const result = test(arm);
    const holds = context.run.knowledge ? result : undefined;
    if (holds !== false) possible.push(arm.body);
    if (holds) return visitOneOf(possible, context);
  }
  return visitOneOf([...possible, node.otherwise], context);
}

export function visitMatch(node: MatchNode, context: Context): StaticValue {
  context.run.evaluate(node.subject, context);
  return visitOneOf([...node.arms.map((arm) => arm.body), node.otherwise ?? NOTHING], context);
}

export function visitLogical(node: LogicalNode, context: Context): StaticValue {
  const left = context.run.evaluate(node.left, context);
  const truth = context.run.knowledge && truthOf(left);
  if (truth === undefined) {
    visitOneOf([node.right, NOTHING], context);
    return DYNAMIC;
  }
  return truth === (node.kind === "and") ? context.run.visit(node.right, context) : left;
}

export function visitBegin(node: BeginNode, context: Context): StaticValue {
  const attempt: Expr = node.otherwise
    ? { kind: "sequence", statements: [node.body, node.otherwise] }
    : node.body;
  for (const { target } of node.rescues) if (target) assignTo(target, DYNAMIC, context);
  const value = visitOneOf([attempt, ...node.rescues.map((clause) => clause.body)], context);
  if (node.ensure) visitEnsure(node.ensure, context);
  return value;
}

/** It runs on the way out of a jump too, which goes on afterwards. */
function visitEnsure(body: Expr, context: Context): void {
  const { run, frame } = context;
  const { jump } = frame;
  frame.jump = undefined;
  run.visit(body, context);
  frame.jump ??= jump;
}

export function visitLoop(node: LoopNode | ForNode, context: Context): StaticValue {
  const each = node.kind === "for" && context.owner && !context.opaque && asEachCall(node);
  if (each) {
    assignTo(node.target, DYNAMIC, context);
    visitCall(each, context, true);
    return DYNAMIC;
  }
  forgetAssignedIn(node, context);
  context.run.evaluate(node.kind === "for" ? node.collection : node.condition, context);
  if (node.kind === "for") assignTo(node.target, DYNAMIC, context);
  visitOneOf([node.body, NOTHING], context);
  return DYNAMIC;
}

const NOTHING: Expr = { kind: "nil" };

/** Exactly one of `bodies` runs. Afterwards a local is known only where all that go on agree about it. */
function visitOneOf(bodies: readonly Expr[], context: Context): StaticValue {
  const { run, frame } = context;
  if (bodies.length === 1 && bodies[0]) return run.visit(bodies[0], context);
  if (!run.knowledge) {
    for (const body of bodies) run.visit(body, onBranch(context));
    return DYNAMIC;
  }
  const before = frame.locals;
  let agreed: Map<string, StaticValue> | undefined;
  for (const body of bodies) {
    frame.locals = new Map(before);
    run.visit(body, onBranch(context));
    if (frame.jump) frame.mayHaveJumped = true;
    else agreed = agreed ? agreement(agreed, frame.locals) : frame.locals;
    frame.jump = undefined;
  }
  frame.locals = agreed ?? before;
  return DYNAMIC;
}

function agreement(
  these: Map<string, StaticValue>,
  those: Map<string, StaticValue>,
): Map<string, StaticValue> {
  for (const [name, value] of these) {
    const other = those.get(name) ?? DYNAMIC;
    if (other !== value && !areEqual(value, other)) these.delete(name);
  }
  return these;
}

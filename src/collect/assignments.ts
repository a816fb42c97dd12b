/** Assignments that run at load time: constants, variables, and the locals that macros may read. */
import type { AssignNode, ConstantNode, Expr, Target } from "../ruby/ast";
import { callNode } from "./call-nodes";
import { defer, visitCall } from "./calls";
import { ofAssignment } from "./comments";
import { addFact, commentsAt, type Context, singletonOf, siteAt } from "./context";
import { addUnnamed } from "./definitions";
import { bindLocals } from "./evaluate/locals";
import { callValue } from "./evaluate/send";
import type { LocalAssignment, Scope } from "./facts";
import { buildModule, mayBuildModule } from "./module-builders";
import { forEachTarget } from "./targets";
import { truthOf, DYNAMIC, type StaticValue } from "./static-values";
import { addVariable } from "./variables";

export function visitAssignment(node: AssignNode, context: Context): StaticValue {
  const { target } = node;
  if (target.kind === "constant" && context.collected === "nothing") {
    if (context.run.plugins.some((plugin) => plugin.collectConstant?.(node, context))) return DYNAMIC;
    const home = homeOf(target, context);
    if (home && buildModule(node.value, home, node, context)) return DYNAMIC;
    if (home && mayBuildModule(node.value, context)) deferBuilding(home, node, context);
  }
  if (target.kind === "call" && target.receiver?.kind === "self" && node.operator === "+") {
    // `self.names += more` may be a macro, as `self.names = more` is.
    const sum = callNode(target, "+", node.at, [node.value]);
    return visitCall(
      { ...callNode(target.receiver, `${target.name}=`, node.at, [sum]), end: node.end },
      context,
      true,
    );
  }
  const value = assignedValue(node, context);
  forEachTarget(node, (leaf, written) => declare(leaf, written, node, context));
  bindLocals(target, value, context);
  return value;
}

function deferBuilding({ parent, path }: Omit<Scope, "kind">, node: AssignNode, context: Context): void {
  if (context.run.knowledge || parent !== context.owner) return;
  const name: Expr = { kind: "symbol", value: path, at: node.at };
  defer({ ...callNode(undefined, "Constant=", node.at, [name, node.value]), end: node.end }, context);
}

/** For `for` and `rescue`, whose values are not written out. */
export function assignTo(target: Target, value: StaticValue, context: Context): void {
  if (target.kind === "local") remember(target.name, undefined, context);
  bindLocals(target, value, context);
}

/** The module in which a constant is defined, and its path from there. */
export function homeOf(
  { base, path }: ConstantNode,
  context: Context,
): { parent: Scope | undefined; path: string } | undefined {
  if (!base) return { parent: context.nesting, path };
  const holder = context.run.evaluate(base, context);
  return holder.kind === "module" ? { parent: holder.owner, path } : undefined;
}

function assignedValue({ target, operator, value }: AssignNode, context: Context): StaticValue {
  const { run } = context;
  if (!operator) return run.evaluate(value, context);
  const current = target.kind === "local" || target.kind === "call" ? run.evaluate(target, context) : DYNAMIC;
  if (operator !== "||" && operator !== "&&") {
    return callValue(current, operator, [run.evaluate(value, context)], context);
  }
  const truth = truthOf(current);
  if (truth === (operator === "||")) return current;
  const assigned = run.evaluate(value, context);
  return truth === undefined ? DYNAMIC : assigned;
}

function declare(target: Target, value: Expr | undefined, node: AssignNode, context: Context): void {
  const { collected } = context;
  if (target.kind === "local") remember(target.name, node.operator ? undefined : value, context);
  else if (target.kind === "ivar") {
    const onModule = !context.opaque && context.owner && context.side === "instance";
    if (onModule && collected !== "variables")
      addVariable(target.name, value, node, singletonOf(context), context);
  } else if (collected !== "nothing") return;
  else if (target.kind === "cvar" || target.kind === "global")
    addVariable(target.name, value, node, undefined, context);
  else if (target.kind === "constant") {
    const home = homeOf(target, context);
    if (!home) return addUnnamed(context, node.at);
    const { file, at, nesting, branch } = siteAt(context, node.at);
    const comments = ofAssignment(commentsAt(context, node.at, node.end), context.file, node.end);
    addFact(context, {
      kind: "constant",
      file,
      at,
      owner: home.parent,
      side: "instance",
      nesting,
      branch,
      path: home.path,
      value,
      comments,
    });
  }
}

function remember(name: string, value: Expr | undefined, { run, frame, branch, opaque }: Context): void {
  if (run.knowledge) return;
  const certain = !opaque && (!branch || !isAssigned(name, frame.assignments));
  frame.assignments = { name, value: certain ? value : undefined, previous: frame.assignments };
}

function isAssigned(name: string, latest: LocalAssignment | undefined): boolean {
  return recentAssignments(latest).some((assignment) => assignment.name === name);
}

/** How many assignments to locals a deferred statement can see. */
const MAX_REMEMBERED_LOCALS = 32;

/** Oldest first. */
export function recentAssignments(latest: LocalAssignment | undefined): LocalAssignment[] {
  const recent: LocalAssignment[] = [];
  for (let each = latest; each && recent.length < MAX_REMEMBERED_LOCALS; each = each.previous)
    recent.push(each);
  return recent.reverse();
}

/** Calls at load time. The first pass runs Ruby's own macros on literals, and defers every other statement. */
import type { CallNode, Expr, SuperNode, YieldNode } from "../ruby/ast";
import { callNode, isOnSelf } from "./call-nodes";
import { addFact, commentsAt, type Context, siteAt } from "./context";
import { callProc } from "./evaluate/blocks";
import { evaluateList, visitUnknownBlock } from "./evaluate/literals";
import { callProjectMethod } from "./evaluate/project-methods";
import { evaluateBlock, send } from "./evaluate/send";
import { MIXIN_MACROS } from "./macros";
import { isOfKnownKind, textOf, DYNAMIC, type StaticValue } from "./static-values";

export function visitCall(node: CallNode, context: Context, isStatement: boolean): StaticValue {
  if (context.run.knowledge) return send(node, context);
  if (node.receiver) context.run.evaluate(node.receiver, context);
  const args = evaluateList(node.args, context);
  const block = evaluateBlock(node, context);
  const macro = context.opaque || !isOnSelf(node) ? undefined : context.run.macros.ofFile.get(node.name);
  if (macro && args.every(MIXIN_MACROS.has(node.name) ? isModule : isLiteral) && block?.kind !== "unknown") {
    const value = macro({ node, name: node.name, args, block, context });
    if (value) return value;
  }
  const decorates = isDecorator(node);
  if ((isStatement || decorates) && !context.opaque) defer(node, context);
  if (node.block?.kind === "block") visitUnknownBlock(node.block.body, context);
  return (decorates ? args[0] : undefined) ?? DYNAMIC;
}

/** As `memoize` in `private memoize def total`. By convention it gives the method's name back. */
function isDecorator({ receiver, args: [argument, another] }: CallNode): boolean {
  if (receiver || another) return false;
  return argument?.kind === "def" || (argument?.kind === "call" && isDecorator(argument));
}

function isModule(value: StaticValue): boolean {
  return value.kind === "module";
}

function isLiteral(value: StaticValue): boolean {
  if (value.kind === "array") return value.elements.every(isLiteral);
  if (value.kind === "hash") return value.entries.every((entry) => entry.every(isLiteral));
  return value.kind === "string" || value.kind === "symbol"
    ? textOf(value) !== undefined
    : isOfKnownKind(value);
}

const NEVER_DEFINING = new Set(["require", "require_relative", "autoload", "private_constant"]);

export function defer(node: CallNode, context: Context): void {
  if (NEVER_DEFINING.has(node.name)) return;
  const { section, definee, frame } = context;
  const { file, at, owner, side, nesting, branch } = siteAt(context, node.at);
  addFact(context, {
    kind: "deferred",
    file,
    at,
    owner,
    side,
    nesting,
    branch,
    call: withoutDefs(node),
    visibility: section.visibility,
    moduleFunction: section.moduleFunction,
    definee,
    locals: frame.assignments,
    comments: commentsAt(context, node.at, node.end),
  });
}

/** The `def` of `memoize def total` is collected already, and to the call it is just a name. */
function withoutDefs(node: CallNode): CallNode {
  const nameOf = (argument: Expr): Expr => {
    if (argument.kind === "def") return { kind: "symbol", value: argument.name, at: argument.at };
    return argument.kind === "call" && isDecorator(argument)
      ? nameOf(argument.args[0] ?? argument)
      : argument;
  };
  return node.args.some((argument) => nameOf(argument) !== argument)
    ? { ...node, args: node.args.map(nameOf) }
    : node;
}

export function visitYield(node: YieldNode, context: Context): StaticValue {
  const args = evaluateList(node.args, context);
  const block = context.frame.call?.block;
  return block?.kind === "proc" ? callProc(block, args, context) : DYNAMIC;
}

/** In a project's macro that wraps another of the same name. */
export function visitSuper(node: SuperNode, context: Context): StaticValue {
  const { call } = context.frame;
  if (!call || context.opaque) return DYNAMIC;
  const { name, at } = call.method.fact;
  const args = node.args ? evaluateList(node.args, context) : call.args;
  const block = evaluateBlock(node, context) ?? call.block;
  const invocation = { node: callNode(undefined, name, at), name, args, block, context };
  const next = context.run.knowledge?.findMethod(context, name, call.method);
  return next
    ? callProjectMethod(next, invocation)
    : (context.run.macros.ofLibraries.get(name)?.(invocation) ?? DYNAMIC);
}

/** The walk over the code that runs when a file is loaded. It collects definitions and works out plain values. */
import type { CallNode, Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { visitAssignment } from "./assignments";
import { readDirectives } from "./bodies";
import { visitBegin, visitCase, visitIf, visitLogical, visitLoop, visitMatch } from "./branches";
import { visitCall, visitSuper, visitYield } from "./calls";
import { type CollectHooks, type Context, type Run, selfOf } from "./context";
import { visitAlias, visitDef, visitUndef } from "./definitions";
import { evaluateConstant, evaluateLiteral } from "./evaluate/literals";
import type { Knowledge } from "./knowledge";
import { macrosOf } from "./macros";
import { visitModule, visitSingletonClass } from "./modules";
import { integerValue, DYNAMIC, type StaticValue } from "./static-values";

export function newRun(plugins: readonly CollectHooks[], knowledge?: Knowledge, dry = false): Run {
  return { plugins, macros: macrosOf(plugins), facts: [], diagnostics: [], knowledge, dry, visit, evaluate };
}

function visit(node: Expr, context: Context): StaticValue {
  if (!("end" in node)) return evaluate(node, context);
  const { section } = context;
  const skip = readDirectives(context, node.at, node) || section.skipsNext;
  section.skipsNext = skip && node.kind === "call" && isSig(node, context);
  const waitingSigs = section.sigs.length;
  let value = DYNAMIC;
  if (!skip) value = node.kind === "call" ? visitCallStatement(node, context) : evaluate(node, context);
  if (waitingSigs > 0 && section.sigs.length === waitingSigs) section.sigs = [];
  if (section.commentsRead !== undefined) section.commentsRead = Math.max(section.commentsRead, node.end);
  return value;
}

function visitCallStatement(node: CallNode, context: Context): StaticValue {
  if (context.opaque) return visitCall(node, context, true);
  if (isSig(node, context)) {
    context.section.sigs.push(node);
    return DYNAMIC;
  }
  const isTaken = context.run.plugins.some((plugin) =>
    plugin.annotationCalls?.get(node.name)?.(node, context),
  );
  return isTaken ? DYNAMIC : visitCall(node, context, true);
}

function isSig(node: CallNode, { run }: Context): boolean {
  return run.plugins.some((plugin) => plugin.isSig?.(node));
}

function evaluate(node: Expr, context: Context): StaticValue {
  const { run, frame } = context;
  run.knowledge?.spend(1);
  // Cases are tried in order, so the most frequent come first.
  switch (node.kind) {
    case "sequence":
      return visitSequence(node.statements, context);
    case "call":
      return visitCall(node, context, false);
    case "integer":
      return integerValue(node.value);
    case "string":
    case "symbol":
      return { kind: node.kind, text: node.value };
    case "def":
      return visitDef(node, context);
    case "constant":
      return evaluateConstant(node, context);
    case "class":
    case "module":
      return visitModule(node, context);
    case "singletonClass":
      return visitSingletonClass(node, context);
    case "assign":
      return visitAssignment(node, context);
    case "alias":
      return visitAlias(node, context);
    case "undef":
      return visitUndef(node, context);
    case "if":
      return visitIf(node, context);
    case "case":
      return visitCase(node, context);
    case "match":
      return visitMatch(node, context);
    case "and":
    case "or":
      return visitLogical(node, context);
    case "begin":
      return visitBegin(node, context);
    case "loop":
    case "for":
      return visitLoop(node, context);
    case "yield":
      return visitYield(node, context);
    case "super":
      return visitSuper(node, context);
    case "return":
    case "break":
    case "next": {
      const value = evaluate(node.value, context);
      if (run.knowledge) frame.jump = { kind: node.kind, value };
      return value;
    }
    case "self":
      return selfOf(context);
    case "local":
      return frame.locals.get(node.name) ?? DYNAMIC;
    case "defined":
      return DYNAMIC;
    default: {
      const value = evaluateLiteral(node, context);
      if (!value) forEachChild(node, (child) => void evaluate(child, context));
      return value ?? DYNAMIC;
    }
  }
}

function visitSequence(statements: readonly Expr[], context: Context): StaticValue {
  let value = DYNAMIC;
  for (const statement of statements) {
    value = visit(statement, context);
    if (context.frame.jump) break;
  }
  return value;
}

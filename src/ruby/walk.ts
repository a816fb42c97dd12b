import type { CallNode, Expr, Parameters, Pattern, Target } from "./ast";

type Visit = (child: Expr) => void;

/**
 * Visits the expressions directly inside a node, in order of evaluation. The target of an assignment is visited
 * as the variable, constant or reader call that it is, and a literal block as a `block` node.
 */
export function forEachChild(node: Expr, visit: Visit): void {
  switch (node.kind) {
    case "call":
      if (node.receiver) visit(node.receiver);
      visitAll(node.args, visit);
      return visitBlock(node.block, visit);
    case "sequence":
      return visitAll(node.statements, visit);
    case "assign":
      visitTarget(node.target, visit);
      return visit(node.value);
    case "if":
      for (const { condition, body } of node.arms) {
        visit(condition);
        visit(body);
      }
      return visit(node.otherwise);
    case "constant":
      if (node.base) visit(node.base);
      return;
    case "local":
    case "string":
    case "symbol":
    case "integer":
    case "ivar":
    case "nil":
    case "true":
    case "false":
    case "self":
    case "cvar":
    case "global":
    case "float":
    case "rational":
    case "imaginary":
    case "retry":
    case "redo":
    case "forwardedArguments":
      return;
    case "super":
      if (node.args) visitAll(node.args, visit);
      return visitBlock(node.block, visit);
    case "interpolated":
      return visitAll(node.parts, visit);
    case "array":
      return visitAll(node.elements, visit);
    case "yield":
      return visitAll(node.args, visit);
    case "undef":
      return visitAll(node.names, visit);
    case "opaque":
      return visitAll(node.children, visit);
    case "hash":
      for (const { key, value } of node.entries) {
        if (key) visit(key);
        visit(value);
      }
      return;
    case "range":
      if (node.from) visit(node.from);
      if (node.to) visit(node.to);
      return;
    case "splat":
    case "return":
    case "break":
    case "next":
    case "defined":
      return visit(node.value);
    case "def":
      if (node.receiver) visit(node.receiver);
      visitDefaults(node.parameters, visit);
      return visit(node.body);
    case "block":
      visitDefaults(node.parameters, visit);
      return visit(node.body);
    case "and":
    case "or":
      visit(node.left);
      return visit(node.right);
    case "case":
      if (node.subject) visit(node.subject);
      for (const { conditions, body } of node.arms) {
        visitAll(conditions, visit);
        visit(body);
      }
      return visit(node.otherwise);
    case "match":
      visit(node.subject);
      for (const { pattern, guard, body } of node.arms) {
        visitPattern(pattern, visit);
        if (guard) visit(guard);
        visit(body);
      }
      if (node.otherwise) visit(node.otherwise);
      return;
    case "loop":
      visit(node.runsFirst ? node.body : node.condition);
      return visit(node.runsFirst ? node.condition : node.body);
    case "for":
      visit(node.collection);
      visitTarget(node.target, visit);
      return visit(node.body);
    case "begin":
      visit(node.body);
      for (const { exceptions, target, body } of node.rescues) {
        visitAll(exceptions, visit);
        if (target) visitTarget(target, visit);
        visit(body);
      }
      if (node.otherwise) visit(node.otherwise);
      if (node.ensure) visit(node.ensure);
      return;
    case "class":
    case "module":
      visit(node.name);
      if (node.superclass) visit(node.superclass);
      return visit(node.body);
    case "singletonClass":
      visit(node.of);
      return visit(node.body);
    case "alias":
      visit(node.name);
      return visit(node.target);
    case "capture":
      return visit(node.call);
    default:
      return node satisfies never;
  }
}

function visitAll(nodes: readonly Expr[], visit: Visit): void {
  for (const node of nodes) visit(node);
}

function visitBlock(block: CallNode["block"], visit: Visit): void {
  if (block) visit(block.kind === "block" ? block : block.value);
}

function visitDefaults(parameters: Parameters, visit: Visit): void {
  for (const parameter of parameters.list) if (parameter.default) visit(parameter.default);
}

function visitTarget(target: Target, visit: Visit): void {
  if (target.kind !== "destructure") return visit(target);
  for (const part of target.before) visitTarget(part, visit);
  if (typeof target.rest !== "boolean") visitTarget(target.rest, visit);
  for (const part of target.after) visitTarget(part, visit);
}

function visitPattern(pattern: Pattern, visit: Visit): void {
  switch (pattern.kind) {
    case "value":
      return visit(pattern.value);
    case "bind":
      if (pattern.pattern) visitPattern(pattern.pattern, visit);
      return;
    case "either":
      for (const option of pattern.options) visitPattern(option, visit);
      return;
    case "array":
      if (pattern.constant) visit(pattern.constant);
      for (const element of pattern.elements) visitPattern(element, visit);
      return;
    case "hash":
      if (pattern.constant) visit(pattern.constant);
      for (const entry of pattern.entries) visitPattern(entry.pattern, visit);
      return;
    case "rest":
      return;
  }
}

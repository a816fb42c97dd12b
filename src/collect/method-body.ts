/** The one walk over a method's body, which finds the variables that it assigns and what it does with its block. */
import type { BlockNode, CallNode, Expr, Parameters, Target } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { BlockUsage } from "./block-use";
import { isOnSelf } from "./call-nodes";
import type { BlockUse } from "./facts";
import { forEachLeaf, forEachTarget } from "./targets";

interface VariableAssignment {
  name: string;
  value: Expr | undefined;
  at: number;
  end: number;
}

/** Methods that run their block with another `self`. */
const SELF_CHANGERS = new Set([
  "instance_eval",
  "instance_exec",
  "class_eval",
  "class_exec",
  "module_eval",
  "module_exec",
  "define_method",
  "define_singleton_method",
  "redefine_method",
  "redefine_singleton_method",
  "refine",
]);
const MODULE_BUILDER = /^(?:::)?(?:Class|Module|Struct|Data)$/;
/** Rails's and others' callbacks, which a class registers and its instances run. */
const CALLBACK = /^(?:(?:before|after|around)_|(?:before|after|validate|scope|set_callback)$)/;

interface Method {
  parameters: Parameters;
  body: Expr;
  at: number;
}

/** `definedByBlock`: a `yield` in the block of `define_method` does not call the method's own block. */
export function scanMethod(
  method: Method,
  { onClass, definedByBlock }: { onClass: boolean; definedByBlock: boolean },
): { block: BlockUse | undefined; assignments: VariableAssignment[] } {
  const assignments: VariableAssignment[] = [];
  const usage = new BlockUsage(method.parameters, !definedByBlock);
  let sameSelf = true;

  const assign = (target: Target, value: Expr | undefined, at: number, end: number): void => {
    if (target.kind === "cvar" || target.kind === "global" || (target.kind === "ivar" && sameSelf)) {
      assignments.push({ name: target.name, value, at, end });
    } else if (target.kind === "local") usage.noteAssignment(target.name);
  };
  const assignUnwritten = (target: Target | undefined): void => {
    if (target) forEachLeaf(target, undefined, (leaf) => assign(leaf, undefined, method.at, method.at));
  };
  const visitForeign = (node: Expr): void => {
    const outer = sameSelf;
    sameSelf = false;
    visit(node);
    sameSelf = outer;
  };
  const visitCall = (node: CallNode): void => {
    const [name, value] = node.args;
    if (node.name === "instance_variable_set" && isOnSelf(node) && value) {
      const named = (name?.kind === "symbol" || name?.kind === "string") && /^@\w/.test(name.value);
      if (named) assign({ kind: "ivar", name: name.value }, value, node.at, node.end);
    }
    if (node.receiver && !usage.noteCall(node)) visit(node.receiver);
    else if (node.name === "block_given?") usage.noteMention();
    for (const argument of node.args) visit(argument);
    if (node.block?.kind === "blockPass") visit(node.block.value);
    else if (node.block && changesSelf(node, onClass)) visitForeign(node.block);
    else if (node.block) visit(node.block);
  };
  const visitBlock = (node: BlockNode): void => usage.inScopeOf(node, () => forEachChild(node, visit));

  const visit = (node: Expr): void => {
    switch (node.kind) {
      case "call":
        return visitCall(node);
      case "local":
        return usage.noteRead(node.name);
      case "block":
        return visitBlock(node);
      case "def":
        return;
      case "singletonClass":
        return visitForeign(node.body);
      case "assign":
        forEachTarget(node, (target, value) => assign(target, value, node.at, node.end));
        break;
      case "for":
        assignUnwritten(node.target);
        break;
      case "begin":
        for (const clause of node.rescues) assignUnwritten(clause.target);
        break;
      case "if":
        for (const arm of node.arms) usage.noteTest(arm.condition);
        break;
      case "and":
        usage.noteTest(node.left);
        break;
      case "yield":
        usage.noteYield(node);
        break;
      case "super":
        if (!node.block) usage.noteEscape();
        break;
    }
    forEachChild(node, visit);
  };

  for (const parameter of method.parameters.list) if (parameter.default) visit(parameter.default);
  visit(method.body);
  return { block: usage.summarize(method.body), assignments };
}

function changesSelf(call: CallNode, onClass: boolean): boolean {
  const { name, receiver, args } = call;
  const [sent] = args;
  const called = (name === "send" || name === "__send__") && sent?.kind === "symbol" ? sent.value : name;
  if (SELF_CHANGERS.has(called))
    return !(isOnSelf(call) && (onClass ? /_e(?:val|xec)$/ : /^instance_/).test(called));
  if (receiver?.kind === "constant")
    return (name === "new" || name === "define") && MODULE_BUILDER.test(receiver.path);
  return onClass && isOnSelf(call) && CALLBACK.test(name);
}

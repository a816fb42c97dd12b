/** The one walk over a method's body, which finds the variables that it assigns and what it does with its block. */
import type { AssignNode, BlockNode, CallNode, Expr, Parameters, Target } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { BlockUsage } from "./block-use";
import { isOnSelf } from "./call-nodes";
import type { BlockUse } from "./facts";
import type { MacroHooks } from "./macro-hooks";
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
  "refine",
]);
const MODULE_BUILDER = /^(?:::)?(?:Class|Module|Struct|Data)$/;

interface Method {
  parameters: Parameters;
  body: Expr;
  at: number;
}

/** `definedByBlock`: a `yield` in the block of `define_method` does not call the method's own block. */
export function scanMethod(
  method: Method,
  { onClass, definedByBlock }: { onClass: boolean; definedByBlock: boolean },
  plugins: readonly MacroHooks[],
): { block: BlockUse | undefined; assignments: VariableAssignment[] } {
  const scan = new MethodScan(
    method.at,
    onClass,
    plugins,
    new BlockUsage(method.parameters, !definedByBlock && !method.parameters.refusesBlock),
  );
  for (const parameter of method.parameters.list) if (parameter.default) scan.visit(parameter.default);
  scan.visit(method.body);
  return { block: scan.usage.summarize(method.body), assignments: scan.assignments };
}

class MethodScan {
  readonly assignments: VariableAssignment[] = [];
  private sameSelf = true;

  constructor(
    private readonly at: number,
    private readonly onClass: boolean,
    private readonly plugins: readonly MacroHooks[],
    readonly usage: BlockUsage,
  ) {}

  readonly visit = (node: Expr): void => {
    switch (node.kind) {
      case "call":
        return this.visitCall(node);
      case "local":
        return this.usage.noteRead(node.name);
      case "string":
      case "symbol":
      case "ivar":
      case "integer":
      case "nil":
      case "def":
        return;
      case "assign":
        this.noteAssignment(node);
        break;
      case "if":
        for (const arm of node.arms) this.usage.noteTest(arm.condition);
        break;
      case "block":
        return this.visitBlock(node);
      case "and":
        this.usage.noteTest(node.left);
        break;
      case "singletonClass":
        return this.visitForeign(node.body);
      case "for":
        this.assignUnwritten(node.target);
        break;
      case "begin":
        for (const clause of node.rescues) this.assignUnwritten(clause.target);
        break;
      case "yield":
        this.usage.noteYield(node);
        break;
      case "super":
        if (!node.block) this.usage.noteEscape();
        break;
    }
    forEachChild(node, this.visit);
  };

  private visitCall(node: CallNode): void {
    const { receiver, name, args, block } = node;
    if (name === "instance_variable_set" && isOnSelf(node)) this.noteVariableSet(node);
    if (receiver && !this.usage.noteCall(node)) this.visit(receiver);
    else if (name === "block_given?") this.usage.noteMention();
    for (const argument of args) this.visit(argument);
    if (!block) return;
    if (block.kind === "blockPass") this.visit(block.value);
    else if (changesSelf(node, this.onClass, this.plugins)) this.visitForeign(block);
    else this.visit(block);
  }

  private visitBlock(node: BlockNode): void {
    this.usage.inScopeOf(node, () => forEachChild(node, this.visit));
  }

  private visitForeign(node: Expr): void {
    const outer = this.sameSelf;
    this.sameSelf = false;
    this.visit(node);
    this.sameSelf = outer;
  }

  private noteVariableSet({ args: [name, value], at, end }: CallNode): void {
    const named = (name?.kind === "symbol" || name?.kind === "string") && /^@[\w\P{ASCII}]/u.test(name.value);
    if (named && value) this.assign({ kind: "ivar", name: name.value }, value, at, end);
  }

  private noteAssignment(node: AssignNode): void {
    forEachTarget(node, (target, value) => this.assign(target, value, node.at, node.end));
  }

  private assignUnwritten(target: Target | undefined): void {
    if (target) forEachLeaf(target, undefined, (leaf) => this.assign(leaf, undefined, this.at, this.at));
  }

  private assign(target: Target, value: Expr | undefined, at: number, end: number): void {
    if (target.kind === "local") this.usage.noteAssignment(target.name);
    else if (target.kind === "cvar" || target.kind === "global" || (target.kind === "ivar" && this.sameSelf))
      this.assignments.push({ name: target.name, value, at, end });
  }
}

function changesSelf(call: CallNode, onClass: boolean, plugins: readonly MacroHooks[]): boolean {
  const { name, receiver, args } = call;
  const [sent] = args;
  const called = (name === "send" || name === "__send__") && sent?.kind === "symbol" ? sent.value : name;
  if (SELF_CHANGERS.has(called))
    return !(isOnSelf(call) && (onClass ? /_e(?:val|xec)$/ : /^instance_/).test(called));
  if (receiver?.kind === "constant" && (name === "new" || name === "define"))
    return MODULE_BUILDER.test(receiver.path);
  return plugins.some((plugin) => plugin.changesSelf?.(called, onClass && called === name && isOnSelf(call)));
}

/**
 *     const_set(:LIMIT, 10)                            LIMIT: Integer
 *     const_set(:Gone, Class.new(StandardError))       class Gone < StandardError end
 *     instance_variable_set(:@count, 0)                self.@count: Integer
 */
import type { Expr } from "../../ruby/ast";
import { isOnSelf } from "../call-nodes";
import { addFact, commentsAt, derive, singletonOf, siteAt } from "../context";
import { constantIn } from "../evaluate/literals";
import { buildModule } from "../module-builders";
import { textOf, DYNAMIC, type StaticValue } from "../static-values";
import { addVariable } from "../variables";
import { type Handler, type MacroCall, namesIn } from "./invocation";

export const constSet: Handler = (call) => {
  const { args, node, context } = call;
  const [path] = namesIn(args.slice(0, 1), call);
  if (path === undefined || !/^\p{Lu}[\p{L}\p{N}_]*$/u.test(path) || context.side === "singleton")
    return DYNAMIC;
  const written = node.args[1];
  if (written && buildModule(written, { path, parent: context.owner }, node, callerOf(call))) {
    return constantIn(context.owner, path, context);
  }
  const comments = commentsAt(context, node.at, node.end);
  addFact(context, { kind: "constant", ...siteAt(context, node.at), path, value: valueCode(call), comments });
  return args[1] ?? DYNAMIC;
};

/** An assignment that is collected already, and that may turn out to build a class. */
export const constantAssignment: Handler = ({ args, node, context }) => {
  const [path, value] = [textOf(args[0]), node.args[1]];
  if (path !== undefined && value) buildModule(value, { path, parent: context.owner }, node, context);
  return DYNAMIC;
};

export const instanceVariableSet: Handler = (call) => {
  const { args, node, context } = call;
  const name = textOf(args[0]);
  if (name && /^@[\w\P{ASCII}]+$/u.test(name) && context.side === "instance") {
    addVariable(name, valueCode(call), node, singletonOf(context), context);
  }
  return DYNAMIC;
};

/** The arguments were written where `self` may be another module than the receiver. */
function callerOf({ node, context }: MacroCall): MacroCall["context"] {
  return isOnSelf(node) ? context : derive(context, { opaque: true });
}

/** Code for the second argument that means the same wherever it is read: a local is replaced by its value. */
function valueCode({ node, args }: MacroCall): Expr | undefined {
  return literalFor(args[1] ?? DYNAMIC, node.at) ?? (isOnSelf(node) ? node.args[1] : undefined);
}

function literalFor(value: StaticValue, at: number): Expr | undefined {
  if (value.kind === "string" || value.kind === "symbol") return { kind: value.kind, value: value.text, at };
  if (value.kind === "integer") return { kind: "integer", value: value.number };
  return value.kind === "true" || value.kind === "false" || value.kind === "nil"
    ? { kind: value.kind }
    : undefined;
}

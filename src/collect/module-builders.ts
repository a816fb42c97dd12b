/**
 * Calls that make a class or a module, assigned to a constant or standing as a superclass.
 *
 *     Refused = Class.new(IOError) { def retry? = false }
 *
 *     class Refused < IOError
 *       def retry?: () -> bool
 *     end
 */
import { named } from "../rbs/types";
import type { CallNode, Expr } from "../ruby/ast";
import { pathOf } from "../ruby/shapes";
import { visitBody } from "./bodies";
import { addFact, commentsAt, type Context, inside, siteAt } from "./context";
import type { OpeningFact, Scope } from "./facts";
import { DYNAMIC } from "./static-values";

interface Parentage {
  superclass: OpeningFact["superclass"];
  /** Defines what the building call gives the new module, which is the context's `self`. */
  complete?: (context: Context) => void;
}

/** Its argument defines methods, so it is a macro too, under this name, which no call can have. */
const DELEGATE_CLASS = { superclass: named("::Delegator"), macro: "DelegateClass()" };

/** `Class.new`, or `DelegateClass()` for a call with no receiver. */
export function builderName({ receiver, name }: CallNode): string | undefined {
  if (!receiver) return `${name}()`;
  const path = pathOf(receiver);
  return path && `${path}.${name}`;
}

export function isAnonymousModule(node: Expr | undefined): node is CallNode {
  return node?.kind === "call" && builderName(node) === "Module.new";
}

/** False where `value` builds no module. */
export function buildModule(
  value: Expr,
  home: Omit<Scope, "kind">,
  { at, end }: { at: number; end: number },
  context: Context,
): boolean {
  const call = unwrap(value);
  const parentage = call.kind === "call" && builtBy(call, context);
  if (!parentage) return false;
  const owner: Scope = {
    kind: builderName(call) === "Module.new" ? "module" : "class",
    path: home.path,
    parent: home.parent,
  };
  const comments = commentsAt(context, at, call.block?.kind === "block" ? call.block.at : end);
  addFact(context, {
    kind: "opening",
    ...siteAt(context, at),
    owner,
    side: "instance",
    superclass: parentage.superclass,
    comments,
  });
  parentage.complete?.(inside(context, { owner, side: "instance" }));
  return true;
}

/** Looks through `.freeze`, and through the `_ =` that hides an expression from Steep. */
function unwrap(value: Expr): Expr {
  if (value.kind === "assign" && value.target.kind === "local" && !value.operator) return unwrap(value.value);
  return value.kind === "call" && value.name === "freeze" && value.receiver ? unwrap(value.receiver) : value;
}

/** Whether a replay may find that `value` builds a module after all. */
export function mayBuildModule(value: Expr, { run }: Context): boolean {
  return value.kind === "call" && run.plugins.some((plugin) => plugin.mayBuildClass?.(value));
}

export function parentageOf(superclass: Expr | undefined, context: Context): Parentage {
  if (!superclass) return { superclass: undefined };
  if (superclass.kind === "constant" && !superclass.base) return { superclass: named(superclass.path) };
  const built = superclass.kind === "call" && builtBy(superclass, context);
  if (built) return built;
  const value =
    superclass.kind === "constant" && !context.run.knowledge
      ? DYNAMIC
      : context.run.evaluate(superclass, context);
  if (value.kind !== "module" || !value.owner || value.side !== "instance") return { superclass: "computed" };
  return { superclass: named(context.run.knowledge?.nameOf(value.owner) ?? value.owner.path) };
}

function builtBy(call: CallNode, context: Context): Parentage | undefined {
  const name = builderName(call) ?? "";
  let built = name === DELEGATE_CLASS.macro ? DELEGATE_CLASS : undefined;
  for (const plugin of context.run.plugins) built ??= plugin.classBuiltBy?.(call, context);
  if (built) {
    const { superclass } = built;
    const macro: CallNode = { ...call, receiver: undefined, name: built.macro, block: undefined };
    return withBlockOf(call, { superclass, complete: (body) => void body.run.visit(macro, body) });
  }
  if (name === "Class.new") return withBlockOf(call, parentageOf(call.args[0], context));
  return name === "Module.new" ? withBlockOf(call, { superclass: undefined }) : undefined;
}

function withBlockOf({ block }: CallNode, parentage: Parentage): Parentage {
  if (block?.kind !== "block") return parentage;
  const complete = (context: Context): void => {
    parentage.complete?.(context);
    visitBody(block.body, inside(context, context), block.at, block.end);
  };
  return { superclass: parentage.superclass, complete };
}

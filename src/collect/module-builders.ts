/**
 * Calls that make a class or a module, assigned to a constant or standing as a superclass.
 *
 *     Refused = Class.new(IOError) { def retry? = false }
 *
 *     class Refused < IOError
 *       def retry?: () -> bool
 *     end
 */
import { pathOf } from "../annotations/sorbet/calls";
import { named, UNTYPED } from "../rbs/types";
import type { NamedType } from "../rbs/ast";
import type { CallNode, ConstantNode, Expr } from "../ruby/ast";
import { visitBody } from "./bodies";
import { addFact, commentsAt, type Context, inside, siteAt } from "./context";
import type { OpeningFact, Scope } from "./facts";
import { UNKNOWN } from "./values";

interface Parentage {
  superclass: OpeningFact["superclass"];
  /** Defines what the building call gives the new module, which is the context's `self`. */
  complete?: (context: Context) => void;
}

/** The builders whose arguments define methods are macros too, under these names, which no call can have. */
const SUPERCLASSES = new Map([
  ["Struct.new", named("::Struct", [UNTYPED])],
  ["Data.define", named("::Data")],
  ["DelegateClass()", named("::Delegator")],
]);

function builderName({ receiver, name }: CallNode): string | undefined {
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

/** `Options.new(:a, :b)` builds a class where `Options` inherits from Struct, which only a replay can tell. */
export function mayBuildStruct(value: Expr): value is CallNode & { receiver: ConstantNode } {
  if (value.kind !== "call" || value.name !== "new" || value.receiver?.kind !== "constant") return false;
  return value.args[0]?.kind === "symbol";
}

function structBuiltBy(call: CallNode, context: Context): NamedType | undefined {
  const { knowledge } = context.run;
  if (!knowledge || !mayBuildStruct(call)) return undefined;
  const builder = context.run.evaluate(call.receiver, context);
  if (builder.kind !== "module") return undefined;
  const name = knowledge.nameOf(builder.owner);
  const { ancestors, isRecord } = knowledge.lineageOf(builder);
  return name !== undefined && ancestors.includes("::Struct") && !isRecord ? named(name) : undefined;
}

export function parentageOf(superclass: Expr | undefined, context: Context): Parentage {
  if (!superclass) return { superclass: undefined };
  if (superclass.kind === "constant" && !superclass.base) return { superclass: named(superclass.path) };
  const built = superclass.kind === "call" && builtBy(superclass, context);
  if (built) return built;
  const value =
    superclass.kind === "constant" && !context.run.knowledge
      ? UNKNOWN
      : context.run.evaluate(superclass, context);
  if (value.kind !== "module" || !value.owner || value.side !== "instance") return { superclass: "computed" };
  return { superclass: named(context.run.knowledge?.nameOf(value.owner) ?? value.owner.path) };
}

function builtBy(call: CallNode, context: Context): Parentage | undefined {
  const name = builderName(call) ?? "";
  const superclass = SUPERCLASSES.get(name) ?? structBuiltBy(call, context);
  if (superclass) {
    const macro: CallNode = {
      ...call,
      receiver: undefined,
      name: SUPERCLASSES.has(name) ? name : "Struct.new",
      block: undefined,
    };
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

/**
 *     include Comparable                      include Comparable
 *     singleton_class.prepend Finders         extend Finders
 */
import type { MixinKind } from "../../rbs/ast";
import { named } from "../../rbs/types";
import { visitBody } from "../bodies";
import { NO_COMMENTS } from "../comments";
import { addFact, commentsAt, type Context, derive, inside, singletonOf, siteAt } from "../context";
import type { Comments, Scope } from "../facts";
import { isAnonymousModule } from "../module-builders";
import { DYNAMIC } from "../static-values";
import type { Handler, MacroCall } from "./invocation";

export const mixin =
  (how: MixinKind): Handler =>
  (call) => {
    const { args, node, context } = call;
    // The top level's `extend` reaches one object only, and a singleton class's own singleton has no name.
    if (how === "extend" && (!context.owner || context.side === "singleton")) return DYNAMIC;
    // Ruby mixes in the last argument first.
    for (const value of args.toReversed()) {
      if (value.kind !== "module" || !value.owner || value.side !== "instance") continue;
      addMixin(how, value.owner, context, node.at, commentsAt(context, node.at, node.end));
    }
    mixInAnonymous(how, call);
    return DYNAMIC;
  };

export function addMixin(
  how: MixinKind,
  module: Scope,
  context: Context,
  at: number,
  comments: Comments = NO_COMMENTS,
): void {
  const isSelf = module === context.owner;
  addFact(context, {
    kind: "mixin",
    ...siteAt(context, at),
    side: "instance",
    nesting: isSelf ? context.nesting : module.parent,
    how: context.side === "singleton" ? "extend" : how,
    goesFirst: context.side === "singleton" && how === "prepend",
    module: named(isSelf ? "self" : module.path),
    comments,
  });
}

/** A module with no name cannot be declared, so the methods of `include Module.new { … }` go to the includer. */
function mixInAnonymous(how: MixinKind, { node, context }: MacroCall): void {
  for (const { block } of node.args.filter(isAnonymousModule)) {
    if (block?.kind !== "block") continue;
    const origin = context.origin ?? { file: context.file, at: node.at, comments: undefined };
    const body = inside(context, how === "extend" ? singletonOf(context) : context);
    visitBody(block.body, derive(body, { origin }), block.at, block.end);
  }
}

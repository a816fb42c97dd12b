/** `class`, `module` and `class << x`. */
import type { ModuleNode, SingletonClassNode } from "../ruby/ast";
import { homeOf } from "./assignments";
import { visitBody } from "./bodies";
import { addFact, commentsAt, type Context, inside, newFrame, singletonOf, siteAt } from "./context";
import { addUnnamed } from "./definitions";
import type { Scope } from "./facts";
import { parentageOf } from "./module-builders";
import { HOLE, UNKNOWN, type Value } from "./values";

export function visitModule(node: ModuleNode, context: Context): Value {
  if (context.collected !== "nothing") return UNKNOWN;
  const home = homeOf(node.name, context);
  if (!home || home.path.includes(HOLE)) {
    addUnnamed(context, node.at);
    return UNKNOWN;
  }
  const scope: Scope = { kind: node.kind, ...home };
  const { superclass, complete } = parentageOf(node.superclass, context);
  const comments = commentsAt(context, node.at, node.headerEnd);
  addFact(context, {
    kind: "opening",
    ...siteAt(context, node.at),
    owner: scope,
    side: "instance",
    superclass,
    comments,
  });
  const body = { ...inside(context, { owner: scope, side: "instance" }), nesting: scope, frame: newFrame() };
  complete?.({ ...body, nesting: context.nesting, frame: context.frame });
  visitBody(node.body, body, node.headerEnd, node.end);
  return UNKNOWN;
}

export function visitSingletonClass(node: SingletonClassNode, context: Context): Value {
  const of = context.run.evaluate(node.of, context);
  const body =
    of.kind === "module" && of.side === "instance"
      ? inside(context, singletonOf(of))
      : { ...inside(context, context), opaque: true, definee: undefined };
  return visitBody(node.body, { ...body, frame: newFrame() }, node.at, node.end);
}

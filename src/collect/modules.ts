/** `class`, `module` and `class << x`. */
import type { ModuleNode, SingletonClassNode } from "../ruby/ast";
import { homeOf } from "./assignments";
import { visitBody } from "./bodies";
import {
  addFact,
  commentsAt,
  type Context,
  derive,
  inside,
  newActivation,
  singletonOf,
  siteAt,
} from "./context";
import { addUnnamed } from "./definitions";
import type { Scope } from "./facts";
import { parentageOf } from "./module-builders";
import { HOLE, DYNAMIC, type StaticValue } from "./static-values";

export function visitModule(node: ModuleNode, context: Context): StaticValue {
  if (context.collected !== "nothing") return DYNAMIC;
  const home = homeOf(node.name, context);
  if (!home || home.path.includes(HOLE)) {
    addUnnamed(context, node.at);
    return DYNAMIC;
  }
  const scope: Scope = { kind: node.kind, path: home.path, parent: home.parent };
  const { superclass, complete } = parentageOf(node.superclass, context);
  const comments = commentsAt(context, node.at, node.headerEnd);
  const { file, at, nesting, branch } = siteAt(context, node.at);
  addFact(context, {
    kind: "opening",
    file,
    at,
    owner: scope,
    side: "instance",
    nesting,
    branch,
    superclass,
    comments,
  });
  const body = derive(inside(context, { owner: scope, side: "instance" }), {
    nesting: scope,
    frame: newActivation(),
  });
  complete?.(derive(body, { nesting: context.nesting, frame: context.frame }));
  visitBody(node.body, body, node.headerEnd, node.end);
  return DYNAMIC;
}

export function visitSingletonClass(node: SingletonClassNode, context: Context): StaticValue {
  const of = context.run.evaluate(node.of, context);
  const body =
    of.kind === "module" && of.side === "instance"
      ? inside(context, singletonOf(of))
      : derive(inside(context, context), { opaque: true, definee: undefined });
  return visitBody(node.body, derive(body, { frame: newActivation() }), node.at, node.end);
}

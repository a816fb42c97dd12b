/**
 *     %w[get put].each { |verb| define_method("#{verb}?") { |path| true } }
 *
 *     def get?: (untyped path) -> bool
 *     def put?: (untyped path) -> bool
 */
import { commentsAt, type Context, derive, newSection, singletonOf, siteAt } from "../context";
import { addMethod } from "../definitions";
import { contextOf } from "../evaluate/blocks";
import { symbolValue, DYNAMIC, type StaticValue } from "../static-values";
import { MethodMaker } from "./generate";
import { type Handler, type MacroCall, namesIn } from "./invocation";

export const defineMethod: Handler = (call) =>
  // The top level's `define_method` is public, unlike its `def`.
  define(call, call.context.owner ? call.context : { ...call.context, section: newSection() });

export const defineSingletonMethod: Handler = (call) => {
  const { context } = call;
  if (!context.owner || context.side === "singleton") return undefined;
  return define(call, derive(context, { ...singletonOf(context), section: newSection() }));
};

function define(call: MacroCall, context: Context): StaticValue {
  const { args, node } = call;
  const [name] = namesIn(args.slice(0, 1), call);
  if (name === undefined) return DYNAMIC;
  const body = args[1] ?? call.block;
  if (body?.kind !== "proc") {
    new MethodMaker(call, context.side).method(name, { visibility: context.section.visibility });
  } else if (body.context.frame === context.frame) {
    addMethod(name, body.block, context, context, node);
  } else {
    // The block was written elsewhere, and its constants are looked up from there.
    const { file, at } = siteAt(context, node.at);
    const origin = { file, at, comments: commentsAt(context, node.at, node.end) };
    addMethod(
      name,
      body.block,
      context,
      derive(contextOf(body, context), { section: context.section, origin }),
      node,
    );
  }
  return symbolValue(name);
}

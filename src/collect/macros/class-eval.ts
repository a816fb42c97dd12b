/**
 *     Report.class_eval "def #{:total} = 0"        class Report
 *                                                    def total: () -> Integer
 *                                                  end
 */
import { commentsAt, type Context, derive, inside, newActivation, singletonOf } from "../context";
import { addUnnamed } from "../definitions";
import { callAsBody, contextOf } from "../evaluate/blocks";
import type { Receiver } from "../facts";
import { HOLE, moduleValue, DYNAMIC, type StaticValue } from "../static-values";
import type { Handler, MacroCall } from "./invocation";

export const classEval: Handler = (call) => evaluateInside(call, call.context);

/** `self` is the module, so macros define instance methods, but `def` defines class methods. */
export const instanceEval: Handler = (call) =>
  call.context.side === "instance" ? evaluateInside(call, singletonOf(call.context)) : undefined;

/** In a class body, and with that body's own binding, `eval` does what `class_eval` does. */
export const plainEval: Handler = (call) => {
  const { node, context } = call;
  const binding = node.args[1];
  const isOwn = !binding || binding.kind === "nil" || (binding.kind === "call" && binding.name === "binding");
  return isOwn && !node.receiver && !context.frame.call ? classEval(call) : undefined;
};

function evaluateInside(call: MacroCall, definee: Receiver): StaticValue {
  const { name, args, block, context, node } = call;
  if (block?.kind === "proc") {
    const body = derive(inside(contextOf(block, context), context), { definee });
    return callAsBody(block, name.endsWith("_exec") ? args : [moduleValue(context)], body);
  }
  const [code] = args;
  if (!code) return DYNAMIC;
  const parsed = code.kind === "string" && code.text !== HOLE && context.run.knowledge?.parse(code.text);
  if (!parsed) {
    addUnnamed(context, node.at);
    return DYNAMIC;
  }
  const comments = commentsAt(context, node.at, node.end);
  const body: Context = derive(inside(context, context), {
    definee,
    file: parsed.file,
    nesting: nestingFor(context),
    frame: { ...newActivation(), locals: new Map(context.frame.locals) },
    collected: "nothing",
    origin: { ...(context.origin ?? { file: context.file, at: node.at }), comments },
  });
  return context.run.visit(parsed.body, body);
}

/** Evaluated text sees the receiver's constants first, and then those around the call. */
function nestingFor({ owner, nesting, run }: Context): Context["nesting"] {
  const path = run.knowledge?.nameOf(owner);
  return path === undefined || owner === nesting ? nesting : { kind: "reference", path, parent: nesting };
}

/**
 *     class_methods do                 module ClassMethods
 *       def tagged(name) = name          def tagged: (untyped name) -> untyped
 *     end                              end
 *
 * What a concern does for its includers is in merge/expand/hooks.ts.
 */
import { NO_COMMENTS } from "../comments";
import { absolute, addFact, type Context, inside, siteAt } from "../context";
import { callAsBody } from "../evaluate/blocks";
import type { Scope } from "../facts";
import { moduleValue, UNKNOWN } from "../values";
import { type Handler, type Invocation, namesIn, splitOptions } from "./invocation";
import { addMixin } from "./mixins";

export const classMethods: Handler = (call) => {
  const { block, context, args } = call;
  if (block?.kind !== "proc" || args.length > 0 || !context.owner || context.owner.kind === "class")
    return undefined;
  return callAsBody(block, [], openModule("ClassMethods", call).body);
};

/** `concerning :Topic do … end` defines a concern and includes it; `concern` only defines it. */
export const concerning: Handler = (call) => {
  const { block, context, node } = call;
  if (block?.kind !== "proc" || context.run.knowledge || !context.owner) return undefined;
  const { positional, options } = splitOptions(call);
  const [topic] = namesIn(positional, call);
  // Rails's router has a `concern` too.
  if (topic === undefined || !/^[A-Z]\w*$/.test(topic)) return undefined;
  const { module, body } = openModule(topic, call);
  addMixin("extend", absolute("::ActiveSupport::Concern").owner, body, node.at);
  callAsBody(block, [], body);
  if (call.name === "concern") return moduleValue(body);
  addMixin(options.flag("prepend", false) ? "prepend" : "include", module, context, node.at);
  return UNKNOWN;
};

function openModule(path: string, { context, node }: Invocation): { module: Scope; body: Context } {
  const module: Scope = { kind: "module", path, parent: context.owner };
  addFact(context, {
    kind: "opening",
    ...siteAt(context, node.at),
    owner: module,
    superclass: undefined,
    comments: NO_COMMENTS,
  });
  return { module, body: inside(context, { owner: module, side: "instance" }) };
}

/**
 *     class_methods do                 module ClassMethods
 *       def tagged(name) = name          def tagged: (untyped name) -> untyped
 *     end                              end
 *
 * What a concern does for its includers is in concern-includers.ts.
 */
import { NO_COMMENTS } from "../../../collect/comments";
import { absolute, addFact, type Context, inside, siteAt } from "../../../collect/context";
import { callAsBody } from "../../../collect/evaluate/blocks";
import type { Scope } from "../../../collect/facts";
import { moduleValue, DYNAMIC } from "../../../collect/static-values";
import { type Handler, type MacroCall, namesIn, splitOptions } from "../../../collect/macros/invocation";
import { addMixin } from "../../../collect/macros/mixins";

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
  if (topic === undefined || !/^[A-Z][\w\P{ASCII}]*$/u.test(topic)) return undefined;
  const { module, body } = openModule(topic, call);
  addMixin("extend", absolute("::ActiveSupport::Concern").owner, body, node.at);
  callAsBody(block, [], body);
  if (call.name === "concern") return moduleValue(body);
  addMixin(options.flag("prepend", false) ? "prepend" : "include", module, context, node.at);
  return DYNAMIC;
};

export function openModule(path: string, { context, node }: MacroCall): { module: Scope; body: Context } {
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

/**
 *     mattr_accessor :logger, instance_writer: false       attr_accessor self.logger (): untyped
 *                                                          attr_reader logger (): untyped
 *
 * Likewise `cattr_*`, `thread_mattr_*` and `thread_cattr_*`.
 */
import type { Access } from "../../../rbs/ast";
import { derive } from "../../../collect/context";
import { DYNAMIC } from "../../../collect/static-values";
import { addVariable } from "../../../collect/variables";
import { accessOf, MethodMaker } from "../../../collect/macros/generate";
import { type Handler, namesIn, splitOptions } from "../../../collect/macros/invocation";

export const moduleAttribute =
  (access: Access): Handler =>
  (call) => {
    const { context, node } = call;
    const { positional, options } = splitOptions(call);
    const onInstances = options.flag("instance_accessor", true);
    const instanceAccess = accessOf(
      onInstances && access !== "writer" && options.flag("instance_reader", true),
      onInstances && access !== "reader" && options.flag("instance_writer", true),
    );
    const instance = new MethodMaker(call);
    for (const name of namesIn(positional, call)) {
      instance.singleton?.attribute(name, access);
      if (instanceAccess) instance.attribute(name, instanceAccess);
      if (call.name.startsWith("thread_")) continue;
      addVariable(
        `@@${name}`,
        undefined,
        node,
        undefined,
        derive(context, { nesting: context.owner, collected: "nothing" }),
      );
    }
    return DYNAMIC;
  };

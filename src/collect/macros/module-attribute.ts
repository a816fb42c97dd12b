/**
 *     mattr_accessor :logger, instance_writer: false       attr_accessor self.logger (): untyped
 *                                                          attr_reader logger (): untyped
 *
 * Likewise `cattr_*`, `thread_mattr_*` and `thread_cattr_*`.
 */
import type { Access } from "../../rbs/ast";
import { derive } from "../context";
import { UNKNOWN } from "../values";
import { addVariable } from "../variables";
import { accessOf, Generator } from "./generate";
import { type Handler, namesIn, splitOptions } from "./invocation";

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
    const instance = new Generator(call);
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
    return UNKNOWN;
  };

/**
 *     class Draft < DelegateClass(Post)        class Draft < Delegator
 *     end                                        def title: (?) -> untyped
 *                                              end
 */
import { UNTYPED, VOID } from "../../rbs/types";
import { callNode } from "../call-nodes";
import { NO_COMMENTS } from "../comments";
import { DYNAMIC } from "../static-values";
import { forwarding, targetOf } from "./delegation";
import { MethodMaker, required, returning } from "./generate";
import type { Handler } from "./invocation";

const NOT_DELEGATED = new Set(["to_s", "inspect", "=~", "!~", "==="]);

export const delegateClass: Handler = (call) => {
  const [wrapped] = call.args;
  const generator = new MethodMaker(call);
  generator.typed("initialize", returning(VOID, required("obj")));
  generator.typed("__getobj__", returning(UNTYPED));
  generator.typed("__setobj__", returning(UNTYPED, required("obj")));
  const wrappedClass = targetOf(wrapped, call);
  if (wrapped?.kind !== "module" || !wrappedClass) return DYNAMIC;
  const instance = callNode(wrappedClass, "new", call.node.at);
  for (const name of call.context.run.knowledge?.publicMethodsOf(wrapped.owner) ?? []) {
    if (NOT_DELEGATED.has(name)) continue;
    generator.method(name, { body: forwarding(instance, name, call), comments: NO_COMMENTS });
  }
  return DYNAMIC;
};

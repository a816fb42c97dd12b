/**
 *     attr_internal :request        attr_accessor request (@_request): untyped
 */
import type { Access } from "../../../rbs/ast";
import { DYNAMIC } from "../../../collect/static-values";
import { MethodMaker } from "../../../collect/macros/generate";
import { type Handler, namesIn } from "../../../collect/macros/invocation";

export const attrInternal =
  (access: Access): Handler =>
  (call) => {
    for (const name of namesIn(call.args, call))
      new MethodMaker(call).attribute(name, access, { variable: `@_${name}` });
    return DYNAMIC;
  };

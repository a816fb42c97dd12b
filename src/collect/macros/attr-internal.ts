/**
 *     attr_internal :request        attr_accessor request (@_request): untyped
 */
import type { Access } from "../../rbs/ast";
import { UNKNOWN } from "../values";
import { Generator } from "./generate";
import { type Handler, namesIn } from "./invocation";

export const attrInternal =
  (access: Access): Handler =>
  (call) => {
    for (const name of namesIn(call.args, call))
      new Generator(call).attribute(name, access, { variable: `@_${name}` });
    return UNKNOWN;
  };

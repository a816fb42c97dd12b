/**
 *     alias_attribute :subject, :title        def subject: () -> untyped
 *                                             def subject?: () -> untyped
 *                                             def subject=: (untyped value) -> untyped
 */
import type { Parameter } from "../../ruby/ast";
import { callNode } from "../call-nodes";
import { textOf, UNKNOWN } from "../values";
import { Generator } from "./generate";
import { type Handler, namesIn } from "./invocation";

const VALUE: Parameter = { kind: "required", name: "value", default: undefined, destructure: undefined };

export const aliasAttribute: Handler = (call) => {
  const [name] = namesIn(call.args.slice(0, 1), call);
  const original = textOf(call.args[1]);
  if (name === undefined) return UNKNOWN;
  for (const suffix of ["", "?", "="]) {
    const writes = suffix === "=";
    const forwards = original !== undefined && !writes;
    new Generator(call).method(name + suffix, {
      parameters: { list: writes ? [VALUE] : [], forwards: false },
      body: forwards ? callNode({ kind: "self" }, original + suffix, call.node.at) : undefined,
    });
  }
  return UNKNOWN;
};

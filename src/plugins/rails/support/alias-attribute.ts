/**
 *     alias_attribute :subject, :title        def subject: () -> untyped
 *                                             def subject?: () -> untyped
 *                                             def subject=: (untyped value) -> untyped
 */
import type { Parameter } from "../../../ruby/ast";
import { callNode } from "../../../collect/call-nodes";
import { textOf, DYNAMIC } from "../../../collect/static-values";
import { MethodMaker } from "../../../collect/macros/generate";
import { type Handler, namesIn } from "../../../collect/macros/invocation";

const VALUE: Parameter = { kind: "required", name: "value", default: undefined, destructure: undefined };

/** A class with attributes is left to `ofModel`, since there the alias has just the methods of one. */
export const aliasAttribute =
  (ofModel: Handler): Handler =>
  (call) => {
    const { ancestors = [], unknownSuperclass } = call.context.run.knowledge?.ancestryOf(call.context) ?? {};
    const hasAttributes = ancestors.some((name) => /^::Active(?:Record::Base|Model::Attributes)$/.test(name));
    if (hasAttributes || unknownSuperclass?.endsWith("::ApplicationRecord")) return ofModel(call);
    const [name] = namesIn(call.args.slice(0, 1), call);
    const original = textOf(call.args[1]);
    if (name === undefined) return DYNAMIC;
    for (const suffix of ["", "?", "="]) {
      const writes = suffix === "=";
      const forwards = original !== undefined && !writes;
      new MethodMaker(call).method(name + suffix, {
        parameters: { list: writes ? [VALUE] : [], forwards: false },
        body: forwards ? callNode({ kind: "self" }, original + suffix, call.node.at) : undefined,
      });
    }
    return DYNAMIC;
  };

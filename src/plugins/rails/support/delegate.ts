/**
 *     delegate :city, to: :venue, prefix: true        def venue_city: (?) -> untyped
 *     delegate_missing_to :venue                      def method_missing: (?) -> untyped
 */
import { BOOL, UNTYPED } from "../../../rbs/types";
import { addUnnamed } from "../../../collect/definitions";
import { arrayValue, symbolValue, textOf, DYNAMIC } from "../../../collect/static-values";
import { forwarding, targetOf } from "../../../collect/macros/delegation";
import { MethodMaker, required, returning } from "../../../collect/macros/generate";
import { type Handler, namesIn, splitOptions } from "../../../collect/macros/invocation";
import { affixOf, joinWords } from "../affixes";

export const delegate: Handler = (call) => {
  const { positional, options } = splitOptions(call);
  const to = options.get("to");
  if (!to) return undefined;
  const prefix = affixOf(options.get("prefix"), textOf(to));
  if (prefix === undefined) {
    addUnnamed(call.context, call.node.at);
    return DYNAMIC;
  }
  const target = targetOf(to, call);
  const visibility = options.flag("private", false) ? "private" : "public";
  const allowsNil = options.flag("allow_nil", false) !== false;
  const names = namesIn(positional, call).map((method) => {
    const name = joinWords(prefix, method);
    new MethodMaker(call).method(name, { visibility, body: forwarding(target, method, call, allowsNil) });
    return symbolValue(name);
  });
  return arrayValue(names);
};

export const delegateMissingTo: Handler = (call) => {
  const generator = new MethodMaker(call);
  generator.method("method_missing");
  const includePrivate = { kind: "optional", name: "include_private", type: UNTYPED } as const;
  generator.method("respond_to_missing?", {
    visibility: "private",
    overloads: [returning(BOOL, required("name"), includePrivate)],
  });
  return DYNAMIC;
};

/**
 *     delegate :city, to: :venue, prefix: true        def venue_city: (?) -> untyped
 *     delegate_missing_to :venue                      def method_missing: (?) -> untyped
 */
import { BOOL, UNTYPED } from "../../rbs/types";
import { addUnnamed } from "../definitions";
import { arrayValue, symbolValue, textOf, UNKNOWN } from "../values";
import { forwarding, targetOf } from "./delegation";
import { delegateByHash } from "./forwardable";
import { Generator, required, returning } from "./generate";
import { affixOf, type Handler, joinWords, namesIn, splitOptions } from "./invocation";

export const delegate: Handler = (call) => {
  const { positional, options } = splitOptions(call);
  const to = options.get("to");
  if (!to) return delegateByHash(call);
  const prefix = affixOf(options.get("prefix"), textOf(to));
  if (prefix === undefined) {
    addUnnamed(call.context, call.node.at);
    return UNKNOWN;
  }
  const target = targetOf(to, call);
  const visibility = options.flag("private", false) ? "private" : "public";
  const allowsNil = options.flag("allow_nil", false) !== false;
  const names = namesIn(positional, call).map((method) => {
    const name = joinWords(prefix, method);
    new Generator(call).method(name, { visibility, body: forwarding(target, method, call, allowsNil) });
    return symbolValue(name);
  });
  return arrayValue(names);
};

export const delegateMissingTo: Handler = (call) => {
  const generator = new Generator(call);
  generator.method("method_missing");
  const includePrivate = { kind: "optional", name: "include_private", type: UNTYPED } as const;
  generator.method("respond_to_missing?", {
    visibility: "private",
    overloads: [returning(BOOL, required("name"), includePrivate)],
  });
  return UNKNOWN;
};

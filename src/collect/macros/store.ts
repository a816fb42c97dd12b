/**
 *     store_accessor :settings, :color        attr_accessor color (): untyped
 *                                             def color_changed?: () -> bool        (and the other dirty checks)
 */
import type { Type } from "../../rbs/ast";
import { BOOL, optional, tuple, UNTYPED } from "../../rbs/types";
import { addUnnamed } from "../definitions";
import { textOf, UNKNOWN, type Value } from "../values";
import { Generator, returning } from "./generate";
import { affixOf, type Handler, type Invocation, joinWords, namesIn, splitOptions } from "./invocation";

const CHANGE = optional(tuple([UNTYPED, UNTYPED]));

const DIRTY_CHECKS: readonly (readonly [before: string, after: string, returns: Type])[] = [
  ["", "_changed?", BOOL],
  ["", "_change", CHANGE],
  ["", "_was", UNTYPED],
  ["saved_change_to_", "?", BOOL],
  ["saved_change_to_", "", CHANGE],
  ["", "_before_last_save", UNTYPED],
];

export const storeAccessor: Handler = (call) => defineKeys(splitOptions(call).positional.slice(1), call);

export const store: Handler = (call) => {
  serialize(call);
  const keys = splitOptions(call).options.get("accessors");
  return keys ? defineKeys([keys], call) : UNKNOWN;
};

/** The attribute no longer has its column's type. */
export const serialize: Handler = (call) => {
  for (const name of namesIn(call.args.slice(0, 1), call))
    new Generator(call).attribute(name, "accessor", { type: UNTYPED });
  return UNKNOWN;
};

function defineKeys(keys: readonly Value[], call: Invocation): Value {
  const { positional, options } = splitOptions(call);
  const [prefix, suffix] = ["prefix", "suffix"].map((key) =>
    affixOf(options.get(key), textOf(positional[0])),
  );
  if (prefix === undefined || suffix === undefined) {
    addUnnamed(call.context, call.node.at);
    return UNKNOWN;
  }
  const generator = new Generator(call);
  for (const key of namesIn(keys, call)) {
    const name = joinWords(prefix, key, suffix);
    generator.attribute(name, "accessor");
    for (const [before, after, returns] of DIRTY_CHECKS)
      generator.typed(before + name + after, returning(returns));
  }
  return UNKNOWN;
}

/**
 *     enum :status, [:draft]        attr_reader status (): String?
 *     enum status: [:draft]         def self.statuses: () -> Hash[String, Integer]
 *                                   def draft?: () -> bool
 *                                   def draft!: () -> bool
 *                                   def self.draft: () -> untyped        (and `not_draft`)
 */
import type { Type } from "../../rbs/ast";
import { BOOL, hashOf, named, NIL, optional, union, UNTYPED } from "../../rbs/types";
import { addUnnamed } from "../definitions";
import { pluralize } from "../inflections";
import { type Entry, symbolValue, textOf, UNKNOWN, type Value } from "../values";
import { Generator, required, returning } from "./generate";
import {
  affixOf,
  type Handler,
  type Invocation,
  joinWords,
  namesIn,
  Options,
  splitOptions,
} from "./invocation";

const STRING = named("::String");
const INTEGER = named("::Integer");
const OLD_OPTION = /^_(prefix|suffix|scopes|default|instance_methods)$/;
const STORED_TYPES: Partial<Record<Value["kind"], Type>> = {
  integer: INTEGER,
  string: STRING,
  true: BOOL,
  false: BOOL,
  nil: NIL,
};

export const enumeration: Handler = (call) => {
  const {
    positional: [name, values],
    options,
  } = splitOptions(call);
  if (name && values) define(name, values, options, call);
  else if (name) define(name, options.hash, new Options({ kind: "hash", entries: [] }), call);
  else defineOldStyle(options.hash.entries, call);
  return UNKNOWN;
};

/** Before Rails 7, one hash held the enums and, with a leading underscore, their options. */
function defineOldStyle(entries: readonly Entry[], call: Invocation): void {
  const optionName = ([key]: Entry): string | undefined => OLD_OPTION.exec(textOf(key) ?? "")?.[1];
  const given = entries.filter(optionName).map((entry): Entry => [symbolValue(optionName(entry)), entry[1]]);
  for (const entry of entries) {
    if (!optionName(entry)) define(...entry, new Options({ kind: "hash", entries: given }), call);
  }
}

function define(attribute: Value, values: Value, options: Options, call: Invocation): void {
  const [name] = namesIn([attribute], call);
  if (name === undefined) return;
  const generator = new Generator(call);
  const stored = storedType(values);
  const assigned = union([STRING, named("::Symbol"), stored, NIL]);
  generator.attribute(name, "reader", { type: optional(STRING) });
  generator.typed(`${name}=`, returning(assigned, required("value", assigned)));
  generator.singleton?.typed(pluralize(name), returning(hashOf(STRING, stored)));

  const prefix = affixOf(options.get("prefix"), name);
  const suffix = affixOf(options.get("suffix"), name);
  if (prefix === undefined || suffix === undefined) return addUnnamed(call.context, call.node.at);
  const labels = namesIn(values.kind === "hash" ? values.entries.map(([label]) => label) : [values], call);
  const spellings = new Set(labels.flatMap((label) => [label, label.replace(/[^\w\P{ASCII}]+/gu, "_")]));
  for (const label of spellings) {
    const method = joinWords(prefix, label, suffix);
    if (options.flag("instance_methods", true)) {
      for (const mark of ["?", "!"]) generator.typed(method + mark, returning(BOOL));
    }
    if (options.flag("scopes", true)) {
      for (const scope of [method, `not_${method}`]) generator.singleton?.typed(scope, returning(UNTYPED));
    }
  }
}

function storedType(values: Value): Type {
  if (values.kind === "array") return INTEGER;
  if (values.kind !== "hash" || values.entries.length === 0) return UNTYPED;
  return union(values.entries.map(([, value]) => STORED_TYPES[value.kind] ?? UNTYPED));
}

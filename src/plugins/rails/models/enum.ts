/**
 *     enum :status, [:draft]        def status: () -> String?
 *     enum status: [:draft]         def draft?: () -> bool
 *                                   def draft!: () -> bool
 *                                   def self.draft: () -> ActiveRecord_Relation        (and `not_draft`)
 *                                   def self.statuses: () -> ActiveSupport::HashWithIndifferentAccess[String, Integer]
 */
import { Options } from "../../../collect/macros/invocation";
import { type Pair, type StaticValue, symbolValue, textOf } from "../../../collect/static-values";
import type { Type } from "../../../rbs/ast";
import { BOOL, named, NIL, union, UNTYPED } from "../../../rbs/types";
import { affixOf, joinWords } from "../affixes";
import type { Application, Statement } from "../application";
import { includedMembers, Members } from "../members";
import type { Cast } from "./casts";
import type { Model } from "./models";
import type { Scope } from "./scopes";

interface Enum {
  name: string;
  values: StaticValue;
  options: Options;
  stored: Type;
  cast: Cast;
}

const STRING = named("::String");
const INTEGER = named("::Integer");
const OLD_OPTION = /^_(prefix|suffix|scopes|default|instance_methods)$/;
const STORED_TYPES: Partial<Record<StaticValue["kind"], Type>> = {
  integer: INTEGER,
  string: STRING,
  symbol: union([STRING, named("::Symbol")]),
  true: BOOL,
  false: BOOL,
  nil: NIL,
};

export function indifferentHash(value: Type): Type {
  return named("::ActiveSupport::HashWithIndifferentAccess", [STRING, value]);
}

export function enumsIn({ args: [name, values], options }: Statement): Enum[] {
  const optionsOf = (entries: readonly Pair[]): Options => new Options({ kind: "hash", entries });
  if (name) return values ? enumOf([name, values], options) : enumOf([name, options.hash], optionsOf([]));
  // Before Rails 7, one hash held the enums and, with a leading underscore, their options.
  const { entries } = options.hash;
  const optionName = ([key]: Pair): string | undefined => OLD_OPTION.exec(textOf(key) ?? "")?.[1];
  const given = optionsOf(
    entries.filter(optionName).map((entry) => [symbolValue(optionName(entry)), entry[1]]),
  );
  return entries.flatMap((entry) => (optionName(entry) ? [] : enumOf(entry, given)));
}

function enumOf([attribute, values]: Pair, options: Options): Enum[] {
  const name = textOf(attribute);
  let stored: Type = values.kind === "array" ? INTEGER : UNTYPED;
  if (values.kind === "hash" && values.entries.length > 0)
    stored = union(values.entries.map(([, value]) => STORED_TYPES[value.kind] ?? UNTYPED));
  const cast = { gives: STRING, takes: union([STRING, named("::Symbol"), stored, NIL]) };
  return name === undefined ? [] : [{ name, values, options, stored, cast }];
}

/** The names that an enum's values give their methods. */
function methodNames(app: Application, { name, values, options }: Enum, statement: Statement): string[] {
  const prefix = affixOf(options.get("prefix"), name);
  const suffix = affixOf(options.get("suffix"), name);
  const labels = app.namesIn(
    values.kind === "hash" ? values.entries.map(([label]) => label) : [values],
    statement,
  );
  if (prefix === undefined || suffix === undefined) {
    app.assembly.addUnnamed(statement.site);
    return [];
  }
  const spellings = new Set(labels.flatMap((label) => [label, label.replace(/[^\w\P{ASCII}]+/gu, "_")]));
  return [...spellings].map((label) => joinWords(prefix, label, suffix));
}

/** Declares all but the attribute and the scopes, which it returns. */
export function addEnums(app: Application, { module }: Model): Scope[] {
  return app.statements.of(module, "enum").flatMap((statement) =>
    enumsIn(statement).flatMap((each) => {
      const { name, stored, options } = each;
      const cause = { site: statement.site };
      const mapping = app.config.inflector.pluralize(name);
      new Members(app, module, cause).add({ "self.%": "() -> T" }, mapping, { T: indifferentHash(stored) });
      const names = methodNames(app, each, statement);
      if (options.flag("instance_methods", true)) {
        const members = includedMembers(app, module, "GeneratedAttributeMethods", cause);
        for (const method of names) members.add({ "%?": "() -> bool", "%!": "() -> bool" }, method);
      }
      const scopes = options.flag("scopes", true) ? names.flatMap((method) => [method, `not_${method}`]) : [];
      return scopes.map((scope) => ({ name: scope, cause }));
    }),
  );
}

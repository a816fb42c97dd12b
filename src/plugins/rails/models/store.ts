/**
 *     store_accessor :settings, :color        def color: () -> untyped
 *                                             def color_changed?: () -> bool        (and the other dirty checks)
 *     typed_store :limits do |s|
 *       s.integer :seats, null: false         def seats: () -> Integer
 *     end
 */
import { textOf } from "../../../collect/static-values";
import { optional } from "../../../rbs/types";
import { statementsOf } from "../../../ruby/shapes";
import { affixOf, joinWords } from "../affixes";
import type { Application, Statement } from "../application";
import { includedMembers, type Templates } from "../members";
import { ATTRIBUTE_METHODS, TRACKING_OF_MODELS } from "./attributes";
import { castNamed } from "./casts";
import type { Model } from "./models";
import { type Column, columnsOf } from "./schema";

const ACCESSORS: Templates = {
  "%": "() -> T",
  "%=": "(W value) -> void",
  "%_changed?": "() -> bool",
  "%_change": "() -> [untyped, untyped]?",
  "%_was": "() -> untyped",
  "saved_change_to_%?": "() -> bool",
  "saved_change_to_%": "() -> [untyped, untyped]?",
  "%_before_last_save": "() -> untyped",
};

/** Its keys are attributes in full, but for one method that the gem takes away. */
const TYPED_ACCESSORS: Templates = Object.fromEntries(
  Object.entries({ ...ACCESSORS, "%?": "() -> bool", ...TRACKING_OF_MODELS }).filter(
    ([name]) => name !== "%_before_type_cast",
  ),
);

export function addStores(app: Application, { module }: Model): void {
  for (const statement of app.statements.of(module, "store", "store_accessor", "typed_store")) {
    const { macro, args, options, site } = statement;
    const [prefix, suffix] = ["prefix", "suffix"].map((key) => affixOf(options.get(key), textOf(args[0])));
    if (prefix === undefined || suffix === undefined) {
      app.assembly.addUnnamed(site);
      continue;
    }
    const templates = macro === "typed_store" ? TYPED_ACCESSORS : ACCESSORS;
    for (const { name, cast, array, nullable } of keysOf(app, statement)) {
      const { gives, takes } = castNamed(app, cast, array, false);
      const members = includedMembers(
        app,
        module,
        ATTRIBUTE_METHODS,
        macro === "store_accessor" ? statement : { site },
      );
      members.add(templates, joinWords(prefix, name, suffix), {
        T: nullable ? optional(gives) : gives,
        W: takes,
      });
    }
  }
}

function keysOf(app: Application, statement: Statement): Column[] {
  const { macro, args, options, block } = statement;
  const accessors = options.get("accessors");
  const listed = app.namesIn(
    macro === "store_accessor" ? args.slice(1) : [accessors?.kind === "false" ? undefined : accessors],
    statement,
  );
  if (macro !== "typed_store")
    return listed.map((name) => ({ name, cast: undefined, array: false, nullable: true }));
  const fields = block?.kind === "proc" ? statementsOf(block.block.body).flatMap(columnsOf) : [];
  return fields.filter(({ name }) => !accessors || listed.includes(name));
}

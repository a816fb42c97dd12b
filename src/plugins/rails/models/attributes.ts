/**
 * Columns, and the macros that add an attribute or change its type.
 *
 *     attribute :age, :integer        module GeneratedAttributeMethods
 *                                       def age: () -> Integer?
 *                                       def age=: (_ToI? value) -> void
 *                                       def age?: () -> bool
 *                                       def age_was: () -> Integer?        (and the rest of dirty tracking)
 *                                     end
 */
import { callNode } from "../../../collect/call-nodes";
import { NO_COMMENTS } from "../../../collect/comments";
import { textOf } from "../../../collect/static-values";
import type { ModuleModel } from "../../../model/model";
import type { Type } from "../../../rbs/ast";
import { arrayOf, hashOf, named, optional, tuple, UNTYPED } from "../../../rbs/types";
import type { Expr } from "../../../ruby/ast";
import type { Application, Statement } from "../application";
import { type Cause, includedMembers, type Members, type Templates } from "../members";
import { type Cast, castNamed, UNKNOWN_CAST } from "./casts";
import { enumsIn, indifferentHash } from "./enum";
import type { Model } from "./models";
import { zoningOf } from "./time-zones";

export const ATTRIBUTE_METHODS = "GeneratedAttributeMethods";
export const ATTRIBUTE_MACROS = ["attribute", "enum", "serialize", "store", "typed_store", "alias_attribute"];

export interface Attribute extends Cast {
  nullable: boolean;
  /** The code that gives its value, for a type that the project defines. */
  body?: Expr;
  /** Absent for a column as the schema has it. */
  statement?: Statement;
  /** For `id`, which stands for the key: the types of its earlier values. */
  history?: { ofKey: Type; ofColumn: Type };
}

const ACCESSORS: Templates = { "%": "() -> T", "%=": "(W value) -> void" };

/** `K` and `O` are an earlier value. They differ only for `id`, where Rails gives `K` from the key and `O` from the column. */
const TRACKING: Templates = {
  "%_changed?": "(?from: untyped, ?to: untyped) -> bool",
  "%_change": "() -> [O, O]?",
  "%_was": "() -> K",
  "%_will_change!": "() -> void",
  "%_previously_changed?": "(?from: untyped, ?to: untyped) -> bool",
  "%_previous_change": "() -> [O, O]?",
  "%_previously_was": "() -> O",
  "restore_%!": "() -> void",
  "clear_%_change": "() -> void",
};

export const TRACKING_OF_MODELS: Templates = {
  ...TRACKING,
  "saved_change_to_%?": "(?from: untyped, ?to: untyped) -> bool",
  "saved_change_to_%": "() -> [O, O]?",
  "%_before_last_save": "() -> O",
  "will_save_change_to_%?": "(?from: untyped, ?to: untyped) -> bool",
  "%_change_to_be_saved": "() -> [O, O]?",
  "%_in_database": "() -> K",
  "%_before_type_cast": "() -> untyped",
  "%_for_database": "() -> untyped",
  "%_came_from_user?": "() -> bool",
};

export function typeOf({ gives, nullable }: Attribute): Type {
  return nullable ? optional(gives) : gives;
}

/** Those of a model, or of a class that includes `ActiveModel::Attributes`. */
export function attributesOf(
  app: Application,
  module: ModuleModel,
  model: Model | undefined,
): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  const isZoned = zoningOf(app, model);
  for (const { name, cast, array, nullable } of model?.columns ?? [])
    attributes.set(name, { ...castNamed(app, cast, array, isZoned(name, cast)), nullable });
  const statements = app.inheritedStatements(module, ...(model ? ATTRIBUTE_MACROS : ["attribute"]));
  for (const statement of statements) {
    const change = (name: string, changes: Partial<Attribute>): void =>
      void attributes.set(name, {
        ...UNKNOWN_CAST,
        nullable: true,
        ...attributes.get(name),
        ...changes,
        statement,
      });
    if (statement.macro === "enum") for (const { name, cast } of enumsIn(statement)) change(name, cast);
    else if (statement.macro !== "alias_attribute")
      for (const name of app.namesIn([statement.args[0]], statement))
        change(name, changesBy(app, statement, isZoned(name, textOf(statement.args[1]))));
  }
  for (const statement of app.inheritedStatements(module, "alias_attribute")) {
    const original = attributes.get(textOf(statement.args[1]) ?? "") ?? { ...UNKNOWN_CAST, nullable: true };
    for (const name of app.namesIn([statement.args[0]], statement))
      attributes.set(name, { ...original, statement });
  }
  // Aliases, Rails's own among them, mean the column `id` and not the key.
  const id = attributes.get("id");
  if (model && !model.isAbstract && id && !attributes.has("id_value")) attributes.set("id_value", id);
  if (model && model.primaryKey.length > 0) addKey(model, attributes);
  return attributes;
}

function changesBy(app: Application, statement: Statement, isZoned: boolean | undefined): Partial<Attribute> {
  const { macro, args, options } = statement;
  const [, type] = args;
  if (macro === "attribute") {
    // With no type given, a column's own type holds.
    if (!type) return {};
    const array = options.get("range") ? undefined : options.flag("array", false);
    return { ...castNamed(app, textOf(type), array, isZoned), body: customValue(app, statement) };
  }
  const held = macro === "serialize" ? app.moduleIn(options.get("type") ?? type) : undefined;
  let gives: Type = UNTYPED;
  if (held === "::Array") gives = arrayOf(UNTYPED);
  else if (held === "::Hash") gives = hashOf(UNTYPED, UNTYPED);
  else if (held && held !== "::Object" && options.get("type")) gives = named(held);
  else if (macro === "store") gives = indifferentHash(UNTYPED);
  // NULL is loaded as an empty one.
  return { gives, takes: UNTYPED, nullable: false };
}

/** For `attribute :price, PenceType.new`: whatever that type's `cast` or `deserialize` gives. */
function customValue(app: Application, { argNodes: [, node], site }: Statement): Expr | undefined {
  if (node?.kind !== "call" || node.name !== "new" || node.receiver?.kind !== "constant") return undefined;
  const { name } = app.project.resolve(node.receiver.path, site.nesting);
  const defines = (method: string): boolean => !!app.project.findMethod(name, "instance", method)?.model;
  const unknown: Expr = { kind: "opaque", children: [] };
  const type = callNode({ ...node.receiver, path: name }, "allocate", node.at);
  const casting = ["cast", "cast_value"].find(defines);
  if (!casting) return undefined;
  const arms = [casting, ...["deserialize"].filter(defines)].map((method) => ({
    condition: unknown,
    body: callNode(type, method, node.at, [unknown]),
  }));
  return { kind: "if", arms, otherwise: { kind: "nil" } };
}

/** `id` is the primary key, whatever that is called. */
function addKey({ primaryKey }: Model, attributes: Map<string, Attribute>): void {
  const parts = primaryKey.map((name) => attributes.get(name) ?? { ...UNKNOWN_CAST, nullable: true });
  const [only] = parts;
  const earlier = tuple(parts.map(({ gives }) => optional(gives)));
  const [key, ofKey] =
    only && parts.length === 1
      ? [only, optional(only.gives)]
      : [{ gives: tuple(parts.map(typeOf)), takes: arrayOf(UNTYPED), nullable: false }, earlier];
  const column = attributes.get("id");
  attributes.set("id", { ...key, history: { ofKey, ofColumn: optional((column ?? key).gives) } });
}

/** All accessors come first, so that a wide table can be read without its dirty tracking. */
export function addAttributes(
  app: Application,
  module: ModuleModel,
  model: Model | undefined,
  attributes: ReadonlyMap<string, Attribute>,
): void {
  const own = new Set(app.statements.of(module, ...ATTRIBUTE_MACROS));
  const isNew = ({ statement }: Attribute): boolean =>
    (model && !model.inheritsTable) || (!!statement && own.has(statement));
  const declared = [...attributes].filter(
    ([name, attribute]) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && isNew(attribute),
  );
  const membersFor = (cause?: Cause): Members => includedMembers(app, module, ATTRIBUTE_METHODS, cause);
  const inherited = (name: string): boolean => {
    const method =
      module.superclass && app.project.findMethod(module.superclass.name, "instance", name)?.model;
    return !!method && method.owner.name !== "::Object" && !method.owner.name.endsWith(ATTRIBUTE_METHODS);
  };
  const accessors = model ? { ...ACCESSORS, "%?": "() -> bool" } : ACCESSORS;
  for (const [name, attribute] of declared) {
    const { statement, body, takes } = attribute;
    const members = membersFor(statement && own.has(statement) ? statement : undefined);
    // A model leaves a method alone that its superclass defines.
    const wanted = Object.entries(accessors).filter(
      ([template]) => !model || !inherited(template.replace("%", name)),
    );
    members.add(Object.fromEntries(wanted), name, { T: typeOf(attribute), W: takes });
    if (body)
      members.method("instance", name, {
        parameters: { list: [], forwards: false },
        body,
        comments: statement?.comments ?? NO_COMMENTS,
      });
  }
  const tracking = model ? TRACKING_OF_MODELS : app.inherits(module, "::ActiveModel::Dirty") && TRACKING;
  if (!tracking) return;
  for (const [name, { gives, history }] of declared) {
    const earlier = optional(gives);
    membersFor().add(tracking, name, { O: history?.ofColumn ?? earlier, K: history?.ofKey ?? earlier });
  }
}

/**
 *     delegated_type :subject, types: %w[Note]        def subject: () -> Note
 *                                                     def note?: () -> bool
 *                                                     def note: () -> Note?
 *                                                     def self.notes: () -> ActiveRecord_Relation
 */
import { named, optional, union, UNTYPED } from "../../../rbs/types";
import type { Application } from "../application";
import { Members } from "../members";
import { associationMembers, type Associations, BELONGING, SINGULAR } from "./associations";
import type { Model } from "./models";
import type { Scope } from "./scopes";

const OF_ROLE = {
  "self.%_types": "() -> ::Array[::String]",
  "%_class": "() -> untyped",
  "%_name": "() -> untyped",
  "build_%": "(*untyped) -> T",
};

export function addDelegatedTypes(app: Application, model: Model, associations: Associations): Scope[] {
  const { inflector } = app.config;
  return app.statements.of(model.module, "delegated_type").flatMap((statement) => {
    const { args, options, site } = statement;
    const [role] = app.namesIn([args[0]], statement);
    if (role === undefined) return [];
    const members = new Members(app, model.module, { site });
    const kinds = app.namesIn([options.get("types")], statement).map((written) => {
      const found = associations.modelNamed(model, written.replace(/^(?:::)?/, "::"));
      const scope = inflector.pluralize(inflector.underscore(written)).replaceAll("/", "_");
      return { scope, type: found === undefined ? UNTYPED : named(found) };
    });
    const T = kinds.length > 0 ? union(kinds.map(({ type }) => type)) : UNTYPED;
    const R = associations.isRequired(model, role, statement) ? T : optional(T);
    associationMembers(app, model, statement).computed.add({ ...SINGULAR, ...BELONGING }, role, { T, R });
    members.add(OF_ROLE, role, { T });
    const ofKind = {
      "%?": "() -> bool",
      "%": "() -> T?",
      [`%_${options.text("primary_key") ?? "id"}`]: "() -> untyped",
    };
    for (const { scope, type } of kinds) members.add(ofKind, inflector.singularize(scope), { T: type });
    return kinds.map(({ scope }) => ({ name: scope, cause: { site } }));
  });
}

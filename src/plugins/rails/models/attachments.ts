/**
 *     has_one_attached :cover        def cover: () -> ActiveStorage::Attached::One
 *     has_rich_text :body            def body?: () -> bool
 *                                    def self.with_attached_cover: () -> ActiveRecord_Relation
 */
import type { Type } from "../../../rbs/ast";
import { named, optional, UNTYPED } from "../../../rbs/types";
import type { Application } from "../application";
import { ATTACHMENTS } from "../stand-ins";
import { associationMembers, type Associations, BUILDERS, SINGULAR } from "./associations";
import type { Model } from "./models";
import type { Scope } from "./scopes";

export const ATTACHMENT_MACROS = ["has_one_attached", "has_many_attached", "has_rich_text"];

const ACCESSORS = { "%": "() -> T", "%=": "(untyped value) -> void" };

export function addAttachments(app: Application, model: Model, associations: Associations): Scope[] {
  // A placeholder would have none of the methods, so these classes are named only where something declares them.
  const declared = (name: string): Type => (app.declares(name) ? named(name) : UNTYPED);
  return app.statements.of(model.module, ...ATTACHMENT_MACROS).flatMap((statement) => {
    const { macro, args, site } = statement;
    const [name] = app.namesIn([args[0]], statement);
    if (name === undefined) return [];
    const members = associationMembers(app, model, statement);
    const helpers = associationMembers(app, model, { site });
    const scopes = (...names: string[]): Scope[] => names.map((scope) => ({ name: scope, cause: { site } }));

    if (macro === "has_rich_text") {
      const T = declared("::ActionText::RichText");
      members.add({ ...ACCESSORS, "%?": "() -> bool" }, name, { T });
      helpers.add({ ...SINGULAR, ...BUILDERS }, `rich_text_${name}`, { T, R: optional(T) });
      return scopes(`with_rich_text_${name}`, `with_rich_text_${name}_and_embeds`);
    }
    app.assembly.standIn(ATTACHMENTS);
    if (macro === "has_many_attached") {
      members.add(ACCESSORS, name, { T: named("::ActiveStorage::Attached::Many") });
      for (const part of ["attachments", "blobs"])
        associations.addCollection(helpers, `${name}_${part}`, undefined);
    } else {
      members.add(ACCESSORS, name, { T: named("::ActiveStorage::Attached::One") });
      const [attachment, blob] = [declared("::ActiveStorage::Attachment"), declared("::ActiveStorage::Blob")];
      helpers.add({ ...SINGULAR, ...BUILDERS }, `${name}_attachment`, {
        T: attachment,
        R: optional(attachment),
      });
      helpers.add({ ...SINGULAR, ...BUILDERS }, `${name}_blob`, { T: blob, R: optional(blob) });
    }
    return scopes(`with_attached_${name}`);
  });
}

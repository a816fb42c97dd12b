/**
 *     composed_of :address        def address: () -> Address
 *                                 def address=: (untyped value) -> void
 */
import { named, optional, UNTYPED } from "../../../rbs/types";
import type { Application } from "../application";
import { includedMembers } from "../members";
import type { Associations } from "./associations";
import { ATTRIBUTE_METHODS } from "./attributes";
import type { Model } from "./models";

export function addAggregations(app: Application, model: Model, associations: Associations): void {
  for (const statement of app.statements.of(model.module, "composed_of")) {
    const { args, options } = statement;
    for (const name of app.namesIn([args[0]], statement)) {
      const written = options.get("class_name")
        ? options.text("class_name")
        : app.config.inflector.camelize(name);
      // Another constructor may give anything.
      const found = options.get("constructor")
        ? undefined
        : associations.classNamed(model, written?.replace(/^(?:::)?/, "::"));
      const type = found === undefined ? UNTYPED : named(found);
      const T = options.flag("allow_nil", false) === false ? type : optional(type);
      includedMembers(app, model.module, ATTRIBUTE_METHODS, statement).computed.add(
        { "%": "() -> T", "%=": "(untyped value) -> void" },
        name,
        { T },
      );
    }
  }
}

/**
 *     define_model_callbacks :pay, only: :after        def self.after_pay: (*untyped) ?{ (?) [self: instance] -> void } -> void
 */
import type { ModuleModel } from "../../../model/model";
import type { Application } from "../application";
import { Members } from "../members";
import { CALLBACK_MACRO } from "../supplements/phrases";

export function addCallbackMacros(app: Application, module: ModuleModel): void {
  for (const statement of app.statements.of(module, "define_model_callbacks")) {
    const only = statement.options.get("only");
    const members = new Members(app, module, { site: statement.site });
    for (const name of app.namesIn(statement.args, statement)) {
      for (const when of only ? app.namesIn([only], statement) : ["before", "around", "after"])
        members.add({ [`self.${when}_%`]: CALLBACK_MACRO }, name);
    }
  }
}

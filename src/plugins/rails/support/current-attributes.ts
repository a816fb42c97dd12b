/**
 *     class Current < ActiveSupport::CurrentAttributes
 *       attribute :user                                def user: () -> untyped        (in GeneratedAttributeMethods)
 *       def admin? = false                             def self.user: () -> untyped
 *     end                                              def self.admin?: () -> bool
 */
import type { Application } from "../application";
import { includedMembers, Members } from "../members";
import { addMirror, publicMethodsOf } from "../mirrors";

export function addCurrentAttributes(app: Application): void {
  for (const module of app.classes) {
    if (!module.superclass || !app.inherits(module.superclass, "::ActiveSupport::CurrentAttributes"))
      continue;
    for (const statement of app.statements.of(module, "attribute")) {
      const members = includedMembers(app, module, "GeneratedAttributeMethods", statement);
      for (const name of app.namesIn(statement.args, statement)) {
        members.add({ "%": "() -> untyped", "%=": "(untyped value) -> void" }, name);
        new Members(app, module, statement).add({ "self.%=": "(untyped value) -> void" }, name);
      }
    }
    for (const source of publicMethodsOf(app, module, "instance"))
      addMirror(app, { owner: module, side: "singleton", name: source.name, source, receiver: module.name });
  }
}

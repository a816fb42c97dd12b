/**
 *     class Connection < ActionCable::Connection::Base
 *       identified_by :current_user                           def current_user: () -> untyped        (in channels too)
 *     end                                                     def current_user=: (untyped value) -> void
 */
import type { ModuleModel } from "../../../model/model";
import type { Application } from "../application";
import { Members } from "../members";

export function addIdentifiers(
  app: Application,
  connections: readonly ModuleModel[],
  channels: readonly ModuleModel[],
): void {
  for (const connection of connections) {
    for (const statement of app.statements.of(connection, "identified_by")) {
      for (const name of app.namesIn(statement.args, statement)) {
        new Members(app, connection, statement).add(
          { "%": "() -> untyped", "%=": "(untyped value) -> void" },
          name,
        );
        for (const channel of channels)
          if (!app.project.findMethod(channel.name, "instance", name))
            new Members(app, channel).add({ "%": "() -> untyped" }, name);
      }
    }
  }
}

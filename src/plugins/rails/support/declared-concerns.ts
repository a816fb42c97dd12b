/**
 * Signatures say that a module is a concern, but not what including it does.
 *
 *     class Signup                             include ActiveModel::Validations
 *       include ActiveModel::Validations       extend ActiveModel::Validations::ClassMethods
 *     end
 */
import { findModule } from "../../../environment/declared";
import { named } from "../../../rbs/types";
import type { Application } from "../application";
import { mixIn } from "../members";

/** What their `included` blocks and callbacks add to the class, besides a concern's `ClassMethods`. */
const EXTENSIONS = new Map([
  [
    "::ActiveModel::Validations",
    ["Naming", "Callbacks", "Translation", "Validations::HelperMethods"].map(
      (name) => `::ActiveModel::${name}`,
    ),
  ],
  ["::Sidekiq::Job", ["::Sidekiq::Job::ClassMethods"]],
  ["::Sidekiq::Worker", ["::Sidekiq::Worker::ClassMethods"]],
]);

export function addDeclaredClassMethods(app: Application): void {
  const { project } = app;
  for (const module of app.classes) {
    if (module.mixins.length === 0) continue;
    const inherited = new Set(
      project.ancestors(module.superclass?.name ?? "::Object", "instance").map(({ name }) => name),
    );
    for (const { name } of project.ancestors(module.name, "instance").toReversed()) {
      const declared =
        inherited.has(name) || project.modules.has(name) ? undefined : findModule(project.environment, name);
      if (!declared) continue;
      const isConcern = declared.mixins.some(({ module }) => module.name === "::ActiveSupport::Concern");
      for (const extension of [
        ...(isConcern ? [`${name}::ClassMethods`] : []),
        ...(EXTENSIONS.get(name) ?? []),
      ]) {
        const found = findModule(project.environment, extension);
        if (found?.kind === "module" && found.typeParams.length === 0)
          mixIn(app, module, "extend", named(extension));
      }
    }
  }
}

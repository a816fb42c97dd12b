/**
 *     validates :email, confirmation: true        def email_confirmation: () -> untyped
 *     validates :terms, acceptance: true          def terms=: (untyped value) -> void
 */
import type { ModuleModel } from "../../../model/model";
import type { Application } from "../application";
import { Members } from "../members";

export const VALIDATION_MACROS = [
  "validates",
  "validates!",
  "validates_confirmation_of",
  "validates_acceptance_of",
];

export function addValidationAccessors(app: Application, module: ModuleModel): void {
  for (const statement of app.statements.of(module, ...VALIDATION_MACROS)) {
    const { macro, args, options, site } = statement;
    for (const [kind, suffix] of Object.entries({ confirmation: "_confirmation", acceptance: "" })) {
      if (!macro.includes(kind) && !options.flag(kind, false)) continue;
      for (const name of app.namesIn(args, statement).map((each) => each + suffix)) {
        const isMissing = (method: string): boolean =>
          !app.project.findMethod(module.name, "instance", method)?.model;
        const members = new Members(app, module, { site });
        if (isMissing(name)) members.add({ "%": "() -> untyped" }, name);
        if (isMissing(`${name}=`)) members.add({ "%=": "(untyped value) -> void" }, name);
      }
    }
  }
}

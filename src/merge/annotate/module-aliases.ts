/** `Name = expression #: class-alias Target` makes a constant another name for a class or module. */
import { invalidDeclaration } from "../../diagnostics/annotations";
import type { ConstantModel } from "../model";
import { readInline } from "./inline-comments";
import type { Resolver } from "./resolver";
import { settingAt } from "./settings";

/** Without a target, the merge has found the alias in the code already. */
export function annotateModuleAlias(resolver: Resolver, constant: ConstantModel): void {
  for (const assignment of constant.assignments) {
    if (!assignment.comments.trailing?.text.includes("-alias")) continue;
    for (const annotation of readInline(resolver, assignment, "value").annotations) {
      if (annotation.kind !== "moduleAlias" || annotation.target === undefined) continue;
      const setting = settingAt(assignment, "inline", undefined, annotation.at);
      const target = resolver.find(annotation.target, setting);
      if (target.kind === "module") constant.aliasOf = target.name;
      else
        resolver.warn(
          setting,
          invalidDeclaration(constant.name, `\`${annotation.target}\` is no known class or module`),
        );
    }
  }
}

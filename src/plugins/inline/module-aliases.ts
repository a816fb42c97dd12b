/** `Name = expression #: class-alias Target` makes a constant another name for a class or module. */
import { invalidDeclaration } from "../../diagnostics/annotations";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { typeSiteAt } from "../../merge/annotate/type-site";
import type { ConstantModel } from "../../model/model";
import { readInline } from "./comments";

/** Without a target, the merge has found the alias in the code already. */
export function annotateModuleAlias(resolver: TypeResolver, constant: ConstantModel): void {
  for (const assignment of constant.assignments) {
    if (!assignment.comments.trailing?.text.includes("-alias")) continue;
    for (const annotation of readInline(resolver, assignment, "value").annotations) {
      if (annotation.kind !== "moduleAlias" || annotation.target === undefined) continue;
      const where = typeSiteAt(assignment, "inline", undefined, annotation.at);
      const target = resolver.find(annotation.target, where);
      if (target.kind === "module") constant.aliasOf = target.name;
      else
        resolver.warn(
          where,
          invalidDeclaration(constant.name, `\`${annotation.target}\` is no known class or module`),
        );
    }
  }
}

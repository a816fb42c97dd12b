/** `@rbs override` and a final `...` take the overloads of the method that is overridden. */
import { hasExistingTypes } from "../../merge/annotate/signatures";
import { findOriginal } from "../../model/method-lookup";
import type { MethodModel } from "../../model/model";
import { overloadsFound } from "../../model/overloads";
import type { Project } from "../../model/project";
import { signatureFrom } from "../../model/slots";

/** `inheriting` tells for each method whether it has overloads of its own. */
export function inheritOverloads(project: Project, inheriting: ReadonlyMap<MethodModel, boolean>): void {
  const depthOf = ({ owner, side }: MethodModel): number => project.ancestors(owner.name, side).length;
  // An ancestor has fewer ancestors than its heirs, so it is complete before they ask.
  for (const [method, hasOwn] of [...inheriting].sort(([a], [b]) => depthOf(a) - depthOf(b))) {
    const { owner, side, name, signatures, definitions } = method;
    const [definition] = definitions;
    if (!definition || signatures.some(hasExistingTypes)) continue;
    const holder = { name: owner.name, side };
    const inherited = overloadsFound(findOriginal(project, holder, name, holder), project)?.map((overload) =>
      signatureFrom(overload, "inline", definition),
    );
    if (inherited) method.signatures = hasOwn ? [...signatures, ...inherited] : inherited;
  }
}

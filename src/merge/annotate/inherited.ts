/** `@rbs override` and a final `...` take the overloads of the method that is overridden. */
import { bindTypeParams } from "../../environment/ancestors";
import type { MethodType } from "../../rbs/ast";
import { mapMethodType, substitute } from "../../rbs/map-types";
import type { MethodModel } from "../model";
import type { FoundMethod, Project } from "../project";
import { methodTypeOf, signatureFrom } from "../slots";
import { isFromSignatureFile } from "./signatures";

/** `inheriting` tells for each method whether it has overloads of its own. */
export function inheritOverloads(project: Project, inheriting: ReadonlyMap<MethodModel, boolean>): void {
  const depthOf = ({ owner, side }: MethodModel): number => project.ancestors(owner.name, side).length;
  // An ancestor has fewer ancestors than its heirs, so it is complete before they ask.
  for (const [method, hasOwn] of [...inheriting].sort(([a], [b]) => depthOf(a) - depthOf(b))) {
    const { owner, side, name, signatures, definitions } = method;
    const [definition] = definitions;
    const found = beyondAliases(
      project,
      method,
      project.findMethod(owner.name, side, name, { name: owner.name, side }),
    );
    if (!found || !definition || signatures.some(isFromSignatureFile)) continue;
    const bindings = bindTypeParams(project.typeParamsOf(found.ancestor.name), found.ancestor.args);
    const inherited = overloadsOf(found).map((overload) =>
      signatureFrom(
        mapMethodType(overload, (type) => substitute(type, bindings)),
        "inline",
        definition,
      ),
    );
    if (inherited.length > 0) method.signatures = hasOwn ? [...signatures, ...inherited] : inherited;
  }
}

/** An alias holds on to its target, so the search starts again at the alias's own module. */
function beyondAliases(
  project: Project,
  { owner, side }: MethodModel,
  first: FoundMethod | undefined,
): FoundMethod | undefined {
  const seen = new Set<string>();
  let found = first;
  while (found) {
    const { model, declared, ancestor } = found;
    const target = model ? model.kind === "alias" && model.target : declared?.aliasOf;
    if (!target || seen.has(target)) break;
    seen.add(target);
    const ancestors = project.ancestors(owner.name, side);
    const index = ancestors.findIndex((each) => each.name === ancestor.name && each.side === ancestor.side);
    found = project.findMethod(owner.name, side, target, ancestors[index - 1]);
  }
  return found;
}

function overloadsOf({ model, declared }: FoundMethod): readonly MethodType[] {
  if (model?.kind === "method") return model.signatures.map(methodTypeOf);
  if (model?.kind === "reader") return [{ typeParams: [], params: [], returns: model.slot.type }];
  return declared?.overloads ?? [];
}

/** Types a method from its inline annotations. */
import type { MethodFact } from "../../collect/facts";
import { unknownParameter } from "../../diagnostics/annotations";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { blockSlots, isBlockOpen, paramNamed, statedSignature } from "../../merge/annotate/signatures";
import { typeSiteAt } from "../../merge/annotate/type-site";
import { openSignature } from "../../merge/stated-types";
import type { ModuleModel, Signature } from "../../model/model";
import type { InlineAnnotation } from "./annotations";
import type { InlineComments } from "./comments";

/** The whole method types that `#:` and `@rbs` give. */
export function inlineSignatures(
  resolver: TypeResolver,
  { annotations, lostOverload }: InlineComments,
  definition: MethodFact,
  generic: ModuleModel | undefined,
): Signature[] {
  const signatures = annotations.flatMap((annotation) => {
    if (annotation.kind !== "overloads") return [];
    const where = typeSiteAt(definition, "inline", generic, annotation.at);
    return annotation.overloads.map((overload) => statedSignature(resolver, overload, definition, where));
  });
  // The calls that an unreadable overload allowed must stay legal.
  return lostOverload && signatures.length > 0 ? [...signatures, openSignature(definition)] : signatures;
}

/** `@rbs name: Type`, `@rbs return: Type`, `@rbs &block: …` and a trailing `#: Type`. */
export function offerInlineSlots(
  resolver: TypeResolver,
  annotations: readonly InlineAnnotation[],
  signature: Signature,
  generic: ModuleModel | undefined,
): void {
  const { definition } = signature;
  for (const annotation of annotations) {
    const where = typeSiteAt(definition, "inline", generic, annotation.at);
    if (annotation.kind === "return" || annotation.kind === "type") {
      resolver.offer(signature.returns, annotation.type, where);
    } else if (annotation.kind === "block" && isBlockOpen(signature)) {
      signature.block = blockSlots(resolver, annotation.block, where);
    } else if (annotation.kind === "param") {
      const param = paramNamed(signature, annotation.name);
      if (param) resolver.offer(param, annotation.type, where);
      else if (definition.parameters && !paramNamed(openSignature(definition), annotation.name)) {
        resolver.warn(where, unknownParameter("inline", annotation.name, definition.name));
      }
    }
  }
}

/** Types a method from its inline annotations. */
import type { Annotation } from "../../annotations/inline/annotations";
import type { MethodFact } from "../../collect/facts";
import { unknownParameter } from "../../diagnostics/annotations";
import type { ModuleModel, Signature } from "../model";
import { openSignature } from "../stated-types";
import type { InlineComments } from "./inline-comments";
import type { Resolver } from "./resolver";
import { settingAt } from "./settings";
import { blockSlots, isBlockOpen, paramNamed, statedSignature } from "./signatures";

/** The whole method types that `#:` and `@rbs` give. */
export function inlineSignatures(
  resolver: Resolver,
  { annotations, lostOverload }: InlineComments,
  definition: MethodFact,
  generic: ModuleModel | undefined,
): Signature[] {
  const signatures = annotations.flatMap((annotation) => {
    if (annotation.kind !== "overloads") return [];
    const setting = settingAt(definition, "inline", generic, annotation.at);
    return annotation.overloads.map((overload) => statedSignature(resolver, overload, definition, setting));
  });
  // The calls that an unreadable overload allowed must stay legal.
  return lostOverload && signatures.length > 0 ? [...signatures, openSignature(definition)] : signatures;
}

/** `@rbs name: Type`, `@rbs return: Type`, `@rbs &block: …` and a trailing `#: Type`. */
export function offerInlineSlots(
  resolver: Resolver,
  annotations: readonly Annotation[],
  signature: Signature,
  generic: ModuleModel | undefined,
): void {
  const { definition } = signature;
  for (const annotation of annotations) {
    const setting = settingAt(definition, "inline", generic, annotation.at);
    if (annotation.kind === "return" || annotation.kind === "type") {
      resolver.offer(signature.returns, annotation.type, setting);
    } else if (annotation.kind === "block" && isBlockOpen(signature)) {
      signature.block = blockSlots(resolver, annotation.block, setting);
    } else if (annotation.kind === "param") {
      const param = paramNamed(signature, annotation.name);
      if (param) resolver.offer(param, annotation.type, setting);
      else if (definition.parameters && !paramNamed(openSignature(definition), annotation.name)) {
        resolver.warn(setting, unknownParameter("inline", annotation.name, definition.name));
      }
    }
  }
}

/** Combines the notations for one method: the highest that states a shape gives it, and all fill its slots. */
import type { AttributeFact, MethodFact } from "../../collect/facts";
import type { MethodModel, ModuleModel, Signature } from "../model";
import { signaturesOf } from "../slots";
import { openSignature } from "../stated-types";
import type { Annotator } from "./annotator";
import { decorate } from "./decorate";
import { readInline } from "./inline-comments";
import { inlineSignatures, offerInlineSlots } from "./inline-methods";
import { settingAt } from "./settings";
import { isFromSignatureFile, offerSignature, statedSignature } from "./signatures";
import { sorbetSignatures } from "./sorbet-methods";
import { offerTags, offerValue } from "./values";
import { checkParamNames, offerYardTags } from "./yard-methods";
import { yardSignatures } from "./yard-overloads";

/** `stated` is what a directive says of a method that the code defines too. */
export function annotateMethod(
  annotator: Annotator,
  method: MethodModel,
  stated: MethodFact | AttributeFact | undefined,
): void {
  const generic = method.side === "instance" ? method.owner : undefined;
  for (const definition of method.definitions) {
    const replacement = annotateDefinition(
      annotator,
      method,
      definition,
      stated?.kind === "method" ? stated : undefined,
    );
    if (replacement) {
      method.signatures = method.definitions.flatMap((other) =>
        other === definition ? replacement : signaturesOf(method, other),
      );
    }
  }
  if (stated?.kind === "attribute") offerAttribute(annotator, method, stated, generic);
}

/** Gives the definition's new signatures, where it has annotations. */
function annotateDefinition(
  annotator: Annotator,
  method: MethodModel,
  definition: MethodFact,
  directive: MethodFact | undefined,
): Signature[] | undefined {
  const { resolver, yard } = annotator;
  const generic = method.side === "instance" ? method.owner : undefined;
  const inline = readInline(resolver, definition, "method");
  const stating = definition.statedBy ? definition : directive;
  const ownTags = yard.tagsOf(definition, generic);
  if (inline.annotations.length === 0 && ownTags.length === 0 && definition.sigs.length === 0 && !stating)
    return undefined;
  const tags = stating && stating !== definition ? [...ownTags, ...yard.tagsOf(stating, generic)] : ownTags;
  decorate(method, inline.annotations, tags);
  if (inline.annotations.some((annotation) => annotation.kind === "overloads" && annotation.inherits)) {
    annotator.inheriting.set(
      method,
      inline.annotations.some(
        (annotation) => annotation.kind === "overloads" && annotation.overloads.length > 0,
      ),
    );
  }

  const existing = signaturesOf(method, definition);
  const shapes = [
    existing.some(isFromSignatureFile) ? existing : [],
    inlineSignatures(resolver, inline, definition, generic),
    stating ? directiveSignatures(annotator, stating, definition, generic) : [],
    sorbetSignatures(resolver, definition, generic),
  ].filter((signatures) => signatures.length > 0);
  // A directive may know the parameters of a method that a macro makes.
  const shaped =
    !definition.parameters && !definition.overloads && directive?.parameters ? directive : definition;
  const documented = shapes.length === 0 ? yardSignatures(resolver, yard, tags, shaped) : [];
  const coded = shaped === definition ? existing : [openSignature(shaped)];
  const signatures = shapes[0] ?? (documented.length > 0 ? documented : coded);

  for (const signature of signatures) {
    signature.definition = definition;
    offerInlineSlots(resolver, inline.annotations, signature, generic);
    for (const [only, second] of shapes.slice(1)) if (only && !second) offerSignature(signature, only);
    if (tags.length === 0 || documented.length > 0) continue;
    offerYardTags(resolver, tags, {
      signature,
      parameters: shaped.parameters,
      reshapable: shapes.length === 0,
    });
  }
  if (tags.length > 0 && (!definition.generated || definition.statedBy)) {
    checkParamNames(resolver, ownTags, [openSignature(definition), ...documented]);
  }
  return signatures;
}

function directiveSignatures(
  { resolver }: Annotator,
  directive: MethodFact,
  definition: MethodFact,
  generic: ModuleModel | undefined,
): Signature[] {
  const { overloads = [], statedBy = "inline" } = directive;
  const setting = settingAt(directive, statedBy, generic);
  return overloads.map((overload) => statedSignature(resolver, overload, definition, setting));
}

function offerAttribute(
  annotator: Annotator,
  method: MethodModel,
  attribute: AttributeFact,
  generic: ModuleModel | undefined,
): void {
  for (const { params, returns } of method.signatures) {
    const slot = method.name.endsWith("=") ? params?.[0] : returns;
    if (!slot) continue;
    // Inline and Sorbet types belong to their own definition, while YARD documents a name.
    if (attribute.statedBy) offerValue(annotator, slot, attribute, generic);
    else offerTags(annotator.resolver, slot, annotator.yard.tagsOf(attribute, generic), attribute);
  }
}

/** Types what has a single slot: attributes, constants and variables. */
import type { Annotation } from "../../annotations/inline/annotations";
import { assertedType } from "../../annotations/sorbet/calls";
import { readSig } from "../../annotations/sorbet/sig";
import { readSorbetType } from "../../annotations/sorbet/types";
import { readNamedType } from "../../annotations/yard/fields";
import type { AttributeFact, ConstantFact, MethodFact, VariableFact } from "../../collect/facts";
import type { Type } from "../../rbs/ast";
import { optional, union } from "../../rbs/types";
import type { AttributeModel, ConstantModel, ModuleModel, Slot, VariableModel } from "../model";
import { offer, openSlot } from "../slots";
import type { Annotator } from "./annotator";
import { decorate } from "./decorate";
import { readInline } from "./inline-comments";
import type { Resolver, Setting } from "./resolver";
import { settingAt } from "./settings";
import type { PlacedTag } from "./yard-comments";
import { offerUnion } from "./yard-slots";

type ValueFact = AttributeFact | ConstantFact | VariableFact | MethodFact;

interface Read {
  inline: readonly Annotation[];
  tags: readonly PlacedTag[];
}

/** `stated` is what a directive says of an attribute that the code defines too. */
export function annotateAttribute(
  annotator: Annotator,
  attribute: AttributeModel,
  stated: AttributeFact | MethodFact | undefined,
): void {
  const generic = attribute.side === "instance" ? attribute.owner : undefined;
  const { inline, tags } = offerValue(annotator, attribute.slot, attribute.definition, generic);
  decorate(attribute, inline, tags);
  if (stated?.statedBy && stated !== attribute.definition)
    offerValue(annotator, attribute.slot, stated, generic);
}

export function annotateConstant(annotator: Annotator, constant: ConstantModel): void {
  for (const { inline, tags } of offerAssignments(annotator, constant, undefined))
    decorate(constant, inline, tags);
}

export function annotateVariable(annotator: Annotator, variable: VariableModel): void {
  if (variable.assignments.every(saysNothing)) return;
  const isOfInstance = variable.side === "instance" && /^@[^@]/.test(variable.name);
  offerAssignments(annotator, variable, isOfInstance ? variable.owner : undefined);
}

function saysNothing({ comments, statedBy, value }: VariableFact): boolean {
  return comments.above.length === 0 && !comments.trailing && !statedBy && !assertedType(value);
}

/** A declaration speaks for the variable, while a type on an assignment speaks only for that value. */
function offerAssignments(
  annotator: Annotator,
  { slot, assignments }: ConstantModel | VariableModel,
  generic: ModuleModel | undefined,
): Read[] {
  const answers: Slot[] = [];
  const reads = assignments.map((assignment) => {
    const own = assignment.statedBy ? slot : openSlot();
    const read = offerValue(annotator, own, assignment, generic);
    if (own !== slot && own.origin !== "none") answers.push(own);
    return read;
  });
  const isCleared = (): boolean => assignments.some(({ value }) => value?.kind === "nil");
  for (const origin of new Set(answers.map((answer) => answer.origin))) {
    const type = union(answers.filter((answer) => answer.origin === origin).map((answer) => answer.type));
    offer(slot, isCleared() ? optional(type) : type, origin);
  }
  return reads;
}

export function offerValue(
  { resolver, yard }: Annotator,
  slot: Slot,
  fact: ValueFact,
  generic: ModuleModel | undefined,
): Read {
  const { annotations: inline } = readInline(resolver, fact, "value");
  for (const annotation of inline) {
    if (annotation.kind !== "type" && annotation.kind !== "return") continue;
    resolver.offer(slot, annotation.type, settingAt(fact, "inline", generic, annotation.at));
  }
  if (fact.statedBy) resolver.offer(slot, statedType(fact), settingAt(fact, fact.statedBy, generic));
  offerSorbet(resolver, slot, fact, generic);
  const tags = fact.kind === "variable" && fact.comments.above.length === 0 ? [] : yard.tagsOf(fact, generic);
  if (tags.length > 0) offerTags(resolver, slot, tags, fact);
  return { inline, tags };
}

function statedType(fact: ValueFact): Type | undefined {
  if (fact.kind !== "method") return fact.type;
  const overload = fact.overloads?.find(({ typeParams }) => typeParams.length === 0);
  return fact.name.endsWith("=") ? overload?.params?.[0]?.type : overload?.returns;
}

function offerSorbet(
  resolver: Resolver,
  slot: Slot,
  fact: ValueFact,
  generic: ModuleModel | undefined,
): void {
  const settingOf = (at: number): Setting => ({
    ...settingAt(fact, "sorbet", generic, at),
    methodVariables: [],
  });
  if (fact.kind === "constant" || fact.kind === "variable") {
    const asserted = assertedType(fact.value);
    if (asserted) resolver.offer(slot, readSorbetType(asserted.type, asserted.at), settingOf(asserted.at));
    return;
  }
  for (const call of fact.sigs) {
    const sig = readSig(call);
    const stated =
      sig.kind === "unreadable" ? { type: sig, at: sig.at } : ([...sig.params.values()][0] ?? sig.returns);
    if (stated && stated.type.kind !== "void") resolver.offer(slot, stated.type, settingOf(stated.at));
  }
}

export function offerTags(resolver: Resolver, slot: Slot, tags: readonly PlacedTag[], fact: ValueFact): void {
  const documented = openSlot();
  offerUnion(resolver, documented, tags, "return");
  offerUnion(resolver, documented, tags, "type");
  if (documented.origin !== "none" && documented.type.kind !== "void") offer(slot, documented.type, "yard");
  const param =
    fact.kind === "attribute" || fact.kind === "method"
      ? tags.find(({ tag }) => tag.name === "param")
      : undefined;
  if (param) resolver.offer(slot, readNamedType(param.tag).type, param.setting);
}

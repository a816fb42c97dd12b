/** Types what has a single slot: attributes, constants and variables. */
import type { AttributeModel, ConstantModel, ModuleModel, Slot, VariableModel } from "../../model/model";
import { offer, openSlot } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { optional, union } from "../../rbs/types";
import type { Decorated, Description, ValueFact } from "./dialect";
import type { TypeResolver } from "./resolver";
import { genericOf, typeSiteAt } from "./type-site";

export function annotateAttribute(
  resolver: TypeResolver,
  attribute: AttributeModel,
  description: Description | undefined,
): void {
  const { slot, definition } = attribute;
  offerValue(resolver, slot, definition, genericOf(attribute), attribute);
  if (description?.statedBy && description !== definition)
    offerValue(resolver, slot, description, genericOf(attribute));
}

/** A declaration speaks for the variable, while a type on an assignment speaks only for that value. */
export function offerAssignments(
  resolver: TypeResolver,
  member: ConstantModel | VariableModel,
  generic: ModuleModel | undefined,
): void {
  const { slot, assignments } = member;
  const answers: Slot[] = [];
  for (const assignment of assignments) {
    const own = assignment.statedBy ? slot : openSlot();
    offerValue(resolver, own, assignment, generic, member.kind === "constant" ? member : undefined);
    if (own !== slot && own.origin !== "none") answers.push(own);
  }
  for (const origin of new Set(answers.map((answer) => answer.origin))) {
    const type = union(answers.filter((answer) => answer.origin === origin).map((answer) => answer.type));
    offer(slot, assignments.some(({ value }) => value?.kind === "nil") ? optional(type) : type, origin);
  }
}

export function offerValue(
  resolver: TypeResolver,
  slot: Slot,
  fact: ValueFact,
  generic: ModuleModel | undefined,
  member?: Decorated,
): void {
  if (fact.statedBy) resolver.offer(slot, statedType(fact), typeSiteAt(fact, fact.statedBy, generic));
  for (const dialect of resolver.dialects) dialect.offerValue?.(slot, fact, generic, member);
}

function statedType(fact: ValueFact): Type | undefined {
  if (fact.kind !== "method") return fact.type;
  const overload = fact.overloads?.find(({ typeParams }) => typeParams.length === 0);
  return fact.name.endsWith("=") ? overload?.params?.[0]?.type : overload?.returns;
}

/** The contradictions that only inference can see, since they rest on which method a call reaches. */
import {
  contradict,
  type Contradiction,
  sharesNothing,
  type StatedSlot,
  typeAsWritten,
} from "../../model/contradictions";
import type { Slot } from "../../model/model";
import { isProse, isStated } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { NIL } from "../../rbs/types";
import type { Program } from "../program/program";
import type { Prose } from "../program/prose";
import type { Routine } from "../program/routine";
import type { Variable } from "../program/variables";
import { resultType, storedType } from "../results/to-type";
import { isNil, isVacant, nonNil, UNKNOWN, type Value } from "../values/value";

/** The type of a result that is known in full, where it shares nothing with the stated one. */
export function overrulingType(routine: Routine, result: Value): Type | undefined {
  const { program, method, signatures, self, name } = routine;
  const [only, second] = signatures;
  if (!only || second || !isStated(only.returns.origin) || result === UNKNOWN || isVacant(result))
    return undefined;
  // The stated type of a method that is overridden speaks for the overrides too.
  if (name === "initialize" || routine.enumeratorGuard || program.kinship.overridesOf(self, name).length > 0)
    return undefined;
  const type = resultType(routine, result);
  return sharesNothing(program.project, typeAsWritten(program.project, only.returns), type, method)
    ? type
    : undefined;
}

export function checkAgainstInferred(routine: Routine): void {
  const { program, method, definition, signatures, returns } = routine;
  const subject = (part: StatedSlot["part"], slot: Slot): StatedSlot => ({
    member: method,
    part,
    slot,
    place: definition,
  });
  for (const { prose, parameter } of routine.inputs)
    if (prose) addGains(program, subject({ parameter: parameter.name }, prose.slot), prose, "passed");
  const type = routine.code && overrulingType(routine, returns.value);
  if (type && signatures[0])
    contradict(program.project, subject("result", signatures[0].returns), [type], "disjoint");
  else if (routine.prose) addGains(program, subject("result", routine.prose.slot), routine.prose, "gives");
}

export function checkVariableAgainstInferred(program: Program, variable: Variable): void {
  const { prose, given, declarations, attributes } = variable;
  if (!prose || !given) return;
  for (const member of [...declarations, ...attributes]) {
    const { slot, site } = member;
    if (isProse(slot.origin)) addGains(program, { member, part: "value", slot, place: site }, prose, "gives");
  }
  given.type = prose.slot.type;
}

function addGains(
  program: Program,
  subject: StatedSlot,
  { gained }: Prose,
  cause: Contradiction["cause"],
): void {
  const write = subject.part === "result" ? resultType : storedType;
  const types = [write({ program }, nonNil(gained.value)), ...(gained.value.some(isNil) ? [NIL] : [])];
  if (gained.value.length > 0) contradict(program.project, subject, types, cause);
}

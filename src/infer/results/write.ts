/** Puts what the solver found into the project's slots. */
import type { AttributeModel, BlockSlots, Origin, Slot, VariableModel } from "../../model/model";
import { isProse, offer, openParam } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import { NIL, optional } from "../../rbs/types";
import { holderOf } from "../program/kinship";
import { filled, observedIn } from "../program/observed";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import { valueOf, valueWithoutWitnesses } from "../program/samples";
import type { Variable } from "../program/variables";
import { checkAgainstInferred, checkVariableAgainstInferred } from "../stated/inferred";
import {
  isNil,
  isSame,
  isVacant,
  join,
  NEVER,
  NIL as NIL_VALUE,
  soleAtom,
  UNKNOWN,
  type Value,
} from "../values/value";
import { addEnumeratorOverload, writeEnumerables } from "./enumerators";
import { forwardSignatures } from "./forwarding";
import { makeGeneric } from "./generic-methods";
import { parameterType } from "./parameters";
import { overridingResults, returnTypeOf, type Survey, surveyOf } from "./returns";
import { addBlocksOfSuper } from "./super-blocks";
import { elementType, storedType, type TypeScope } from "./to-type";

type Fill = (slot: Slot, type: Type, isObserved: boolean) => void;

export function writeResults(program: Program): void {
  // Nothing is filled until all is known, because a filled slot would pass for an annotated one.
  const results: { slot: Slot; type: Type; origin: Origin }[] = [];
  const note: Fill = (slot, type, isObserved) => {
    if (type.kind !== "untyped") results.push({ slot, type, origin: isObserved ? "observed" : "inferred" });
  };
  const routines: Routine[] = [];
  for (const each of program.routines.values()) for (const routine of each) routines.push(routine);
  const survey = surveyOf(program);
  for (const [{ slot }, { cell }] of program.constants) {
    const { value } = cell;
    const type = value.length > 0 && isVacant(value) ? NIL : storedType({ program }, value);
    note(slot, type, false);
  }
  for (const routine of routines) writeRoutine(routine, survey, note);
  for (const variable of program.variables.all) writeVariable(program, variable, note);
  for (const routine of routines) checkAgainstInferred(routine);
  for (const { slot, type, origin } of results) offer(slot, type, origin);

  for (const routine of routines) addEnumeratorOverload(routine);
  writeEnumerables(program);
  for (const routine of routines) {
    makeGeneric(routine);
    markPure(routine);
  }
  addBlocksOfSuper(routines);
  forwardSignatures(routines);
}

function writeRoutine(routine: Routine, survey: Survey, fill: Fill): void {
  const { program, inputs, signatures, code } = routine;
  if (!code) return;
  for (const input of inputs) {
    if (!input.slot) continue;
    const isObserved =
      program.project.observed.has(input.slot) &&
      !isSame(valueOf(program, input), valueWithoutWitnesses(program, input));
    fill(input.slot, parameterType(routine, input), isObserved);
  }
  // One body cannot say what each of several stated overloads returns.
  const signature = signatures[0];
  if (!signature || signatures.length > 1) return;
  if (signature.returns.origin === "none") {
    const type = returnTypeOf(routine, survey);
    fill(signature.returns, type, routine.restsOnObserved && type.kind !== "void");
  }
  const yielded = signature.block && soleAtom(routine.yields.value)?.items;
  if (signature.block) writeBlock(routine, signature.block, yielded, fill);
}

function writeBlock(
  routine: Routine,
  block: BlockSlots,
  yielded: readonly Value[] | undefined,
  fill: Fill,
): void {
  // The `(?)` of an inline annotation is final, as its `untyped` is.
  if (block.returns.origin !== "inline") block.params ??= yielded?.map(() => openParam("required")) ?? null;
  block.params?.forEach((slot, index) => {
    const inferred = yielded ? (yielded[index] ?? NEVER) : UNKNOWN;
    const value = filled(routine.program, inferred, observedIn(routine.program, [slot]));
    if (slot.kind !== "rest") fill(slot, elementType(routine, value), value !== inferred);
  });
}

function writeVariable(program: Program, variable: Variable, fill: Fill): void {
  checkVariableAgainstInferred(program, variable);
  const { given, declarations, attributes } = variable;
  const value = program.storage.heldBy(variable);
  const isRead =
    variable.readUnset || attributes.some(({ kind, slot }) => kind === "reader" && slot.origin === "none");
  const held = isRead && !variable.initialized ? join(value, NIL_VALUE) : value;
  const scopeOf = (member: VariableModel | AttributeModel): TypeScope =>
    /^@[^@]/.test(variable.name) ? { program, self: holderOf(member) } : { program };
  const typeOf = (member: VariableModel | AttributeModel): Type => {
    if (!given) return storedType(scopeOf(member), held);
    let { type } = given;
    if (given.holder.name !== member.owner.name && mentionsVariable(type)) {
      const self = program.types.selfOf(holderOf(member));
      type = storedType(scopeOf(member), program.storage.readOn(self, variable, true));
    }
    return !given.exact && held.some(isNil) ? optional(type) : type;
  };
  const isObserved = value !== variable.value;
  for (const declaration of declarations) fill(declaration.slot, typeOf(declaration), isObserved);
  // Readers go first, since the halves of an accessor share a slot and the reader may be overridden.
  const readers = attributes.filter(({ kind }) => kind === "reader");
  for (const reader of readers) {
    const overriding = given ? NEVER : overridingResults(program, reader);
    const type = overriding.length > 0 ? storedType(scopeOf(reader), join(held, overriding)) : typeOf(reader);
    fill(reader.slot, type, isObserved);
  }
  const filled = new Set(readers.map(({ slot }) => slot));
  for (const writer of attributes)
    if (!filled.has(writer.slot)) fill(writer.slot, typeOf(writer), isObserved);
}

/** Steep remembers a test of a method's result only if the method is said to be pure, as an attribute is. */
function markPure({ isReader, method }: Routine): void {
  const [signature, another] = method.signatures;
  const isWorthTesting =
    signature?.returns.type.kind === "optional" || signature?.returns.type.kind === "union";
  const origin = signature?.returns.origin ?? "none";
  const isOurs = isProse(origin) || origin === "inferred" || origin === "observed";
  if (isReader && isWorthTesting && isOurs && !another && !method.annotations.includes("pure"))
    method.annotations = [...method.annotations, "pure"];
}

/** Puts what the solver found into the project's slots. */
import type { AttributeModel, BlockSlots, ModuleModel, Slot, VariableModel } from "../../merge/model";
import { offer, openParam } from "../../merge/slots";
import type { Type } from "../../rbs/ast";
import { named, NIL, optional, sameType, UNTYPED } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import { enumeratedBy, mentionsVariable } from "../calls/generics";
import { holderOf } from "../program/hierarchy";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import type { Variable } from "../program/variables";
import {
  isNil,
  isVacant,
  join,
  NEVER,
  NIL as NIL_VALUE,
  NONE,
  soleAtom,
  UNKNOWN,
  type Value,
} from "../values/value";
import { addEnumeratorOverload } from "./enumerators";
import { forwardSignatures } from "./forwarding";
import { asFarAsLiteral } from "./literals";
import { overridingResults, returnTypeOf } from "./returns";
import { elementType, type Scope, storedType } from "./to-type";

/** `sources` are the expressions that give the slot its type, where those are written out. */
type Fill = (slot: Slot, type: Type, sources?: readonly (Expr | undefined)[]) => void;

export function writeResults(program: Program, literalsOnly: boolean): void {
  // Nothing is filled until all is known, because a filled slot would pass for an annotated one.
  const results: { slot: Slot; type: Type }[] = [];
  const note: Fill = (slot, type, sources = NONE) => {
    const kept = literalsOnly ? asFarAsLiteral(type, sources) : type;
    if (kept.kind !== "untyped") results.push({ slot, type: kept });
  };
  const routines: Routine[] = [];
  for (const each of program.routines.values()) for (const routine of each) routines.push(routine);
  const used = new Set(program.usedResults);
  for (const [{ slot, assignments }, { cell }] of program.constants) {
    const { value } = cell;
    const type = value.length > 0 && isVacant(value) ? NIL : storedType({ program }, value);
    note(
      slot,
      type,
      assignments.map((fact) => fact.value),
    );
  }
  for (const routine of routines) writeRoutine(routine, used, note);
  for (const variable of program.variables.all) writeVariable(program, variable, note);
  for (const { slot, type } of results) offer(slot, type, "inferred");

  if (literalsOnly) return;
  for (const module of program.project.modules.values()) writeEnumerable(program, module);
  for (const routine of routines) addEnumeratorOverload(routine);
  forwardSignatures(routines);
}

function writeRoutine(routine: Routine, used: ReadonlySet<string>, fill: Fill): void {
  const { inputs, signatures, code } = routine;
  if (!code) return;
  for (const { slot, value, accepted, parameter } of inputs) {
    const taken = value === UNKNOWN || isVacant(value) ? accepted : value;
    // A class that is passed stands for any that is like it.
    if (slot && taken !== UNKNOWN && taken.every(({ side }) => side === "instance"))
      fill(slot, storedType(routine, taken), [parameter.default]);
  }
  // One body cannot say what each of several stated overloads returns.
  const signature = signatures[0];
  if (!signature || signatures.length > 1) return;
  if (signature.returns.origin === "none")
    fill(signature.returns, returnTypeOf(routine, used), routine.exits);
  const yielded = signature.block && soleAtom(routine.yields.value)?.items;
  if (signature.block && yielded) writeBlock(routine, signature.block, yielded, fill);
}

function writeBlock(routine: Routine, block: BlockSlots, yielded: readonly Value[], fill: Fill): void {
  block.params ??= yielded.map(() => openParam("required"));
  block.params.forEach((slot, index) => {
    if (slot.kind !== "rest") fill(slot, elementType(routine, yielded[index] ?? []));
  });
}

function writeVariable(program: Program, variable: Variable, fill: Fill): void {
  const { given, value, declarations, attributes } = variable;
  const isRead =
    variable.readUnset || attributes.some(({ kind, slot }) => kind === "reader" && slot.origin === "none");
  const held = isRead && !variable.initialized ? join(value, NIL_VALUE) : value;
  const scopeOf = (member: VariableModel | AttributeModel): Scope =>
    /^@[^@]/.test(variable.name) ? { program, self: holderOf(member) } : { program };
  const typeOf = (member: VariableModel | AttributeModel): Type => {
    if (!given) return storedType(scopeOf(member), held);
    let { type } = given;
    if (given.holder.name !== member.owner.name && mentionsVariable(type, () => true)) {
      const self = program.types.selfOf(holderOf(member));
      type = storedType(scopeOf(member), program.storage.readOn(self, variable, true));
    }
    return !given.exact && held.some(isNil) ? optional(type) : type;
  };
  const sources = declarations.flatMap(({ assignments }) => assignments.map((fact) => fact.value));
  for (const declaration of declarations) fill(declaration.slot, typeOf(declaration), sources);
  // Readers go first, since the halves of an accessor share a slot and the reader may be overridden.
  const readers = attributes.filter(({ kind }) => kind === "reader");
  for (const reader of readers) {
    const overriding = given ? NEVER : overridingResults(program, reader);
    const type = overriding.length > 0 ? storedType(scopeOf(reader), join(held, overriding)) : typeOf(reader);
    fill(reader.slot, type, sources);
  }
  const filled = new Set(readers.map(({ slot }) => slot));
  for (const writer of attributes) if (!filled.has(writer.slot)) fill(writer.slot, typeOf(writer), sources);
}

/** `include Enumerable` takes its element from `each`. */
function writeEnumerable(program: Program, module: ModuleModel): void {
  for (const mixin of module.mixins) {
    const { name, args } = mixin.module;
    if (name !== "::Enumerable" || !sameType(args[0] ?? UNTYPED, UNTYPED)) continue;
    const self = program.types.selfOf({
      name: module.name,
      side: mixin.how === "extend" ? "singleton" : "instance",
    });
    mixin.module = named(name, [elementType({ program, self }, enumeratedBy(program, self))]);
  }
}

/** Writes values as the types that a person would write. */
import type { Type } from "../../rbs/ast";
import * as types from "../../rbs/types";
import type { Program } from "../program/program";
import type { Holder } from "../tables";
import {
  type Atom,
  atomOf,
  concrete,
  isBoolean,
  isNil,
  isTypeVariable,
  isVacant,
  nonNil,
  relativeTo,
  soleAtom,
  UNKNOWN,
  type Value,
  variableNameIn,
} from "../values/value";

/** A longer union becomes the class that its members share, or `untyped`. */
const MAX_UNION = 4;
const MAX_TUPLE = 4;
const MAX_NESTING = 3;
/** Too general to stand for a union. */
const ROOTS = new Set(["::Object", "::BasicObject", "::Struct", "::Data"]);

/** Where a type is written. Only the type variables of `self`'s class can be named there. */
export interface TypeScope {
  program: Program;
  self?: Holder;
}

/** Only a method's result is written as a tuple: a stored array is seldom used by position. */
export function resultType(scope: TypeScope, value: Value): Type {
  return write(scope, value, 0, true);
}

/** For what holds a value. `nil` alone says nothing about what else it may hold. */
export function storedType(scope: TypeScope, value: Value): Type {
  return value === UNKNOWN || isVacant(value) ? types.UNTYPED : write(scope, concrete(value), 0, false);
}

/** For what a collection holds, or a block is given. */
export function elementType(scope: TypeScope, value: Value): Type {
  return isVacant(value) ? types.UNTYPED : write(scope, concrete(value), 1, false);
}

function write(scope: TypeScope, value: Value, depth: number, tuples: boolean): Type {
  if (value === UNKNOWN || value.length === 0 || depth > MAX_NESTING) return types.UNTYPED;
  const sole = soleAtom(value);
  if (sole && !isNil(sole) && !isBoolean(sole)) return writeAtom(scope, sole, depth, tuples);
  return writeUnion(scope, value, depth, tuples);
}

function writeUnion(scope: TypeScope, value: Value, depth: number, tuples: boolean): Type {
  const present = nonNil(value);
  const booleans = present.filter(isBoolean);
  const others = present.filter((atom) => !booleans.includes(atom));
  const nilable = value.some(isNil);
  const onlyFalse = booleans.length === 1 && booleans[0]?.name === "::FalseClass";
  // This is what `unknown && value` gives, which is true but reads like no signature.
  if (onlyFalse && nilable && others.length > 0) return types.UNTYPED;

  const members = fold(scope.program, others).map((atom) => writeAtom(scope, atom, depth, tuples));
  if (booleans.length > 0) {
    members.push(onlyFalse && others.length > 0 ? types.literal("boolean", "false") : types.BOOL);
  }
  return types.union(nilable ? [...members, types.NIL] : members);
}

/** Drops the classes that another one covers, and widens a long union. Sorted, so that evaluation order does not show. */
function fold({ kinship, types: reader }: Program, atoms: Value): Value {
  if (atoms.length < 2) return atoms;
  const covers = (wide: Atom, narrow: Atom): boolean =>
    wide !== narrow &&
    wide.args.length === 0 &&
    kinship.inherits(narrow, wide.name, wide.side) &&
    !kinship.inherits(wide, narrow.name, narrow.side);
  const kept = atoms
    .filter((atom) => !atoms.some((other) => covers(other, atom)))
    .map((atom) => {
      const absorbed = atoms.filter((other) => covers(atom, other));
      return absorbed.every((other) => other.relative === atom.relative) ? atom : relativeTo(atom, undefined);
    })
    .sort((a, b) => (a.name + a.side < b.name + b.side ? -1 : 1));
  const [first] = kept;
  if (!first || kept.length <= MAX_UNION) return kept;
  const shared = kinship
    .ancestorsOf(first)
    .find(
      ({ name, side }) => kinship.isClass(name) && kept.every((atom) => kinship.inherits(atom, name, side)),
    );
  if (!shared || ROOTS.has(shared.name)) return UNKNOWN;
  return shared.side === "instance" ? reader.instanceOf(shared.name) : [atomOf(shared.name, first.side)];
}

function writeAtom(scope: TypeScope, atom: Atom, depth: number, tuples: boolean): Type {
  const { program, self } = scope;
  if (isTypeVariable(atom)) {
    const name = self?.side === "instance" && variableNameIn(self.name, atom);
    return name ? { kind: "variable", name } : types.UNTYPED;
  }
  if (atom === UNKNOWN[0]) return types.UNTYPED;
  if (!program.kinship.isNameable(atom.name)) {
    const parent = atom.side === "instance" && program.project.shapeOf(atom.name)?.superclass;
    if (!parent || ROOTS.has(parent.name)) return types.UNTYPED;
    return write(scope, program.types.read(parent), depth, tuples);
  }
  if (atom.relative === "self") return types.SELF;
  if (atom.relative === "instance") return types.INSTANCE;
  if (atom.side === "singleton") return types.singleton(atom.name);
  const inner = (value: Value): Type =>
    isVacant(value) ? types.UNTYPED : write(scope, value, depth + 1, tuples);
  const items = program.boxes.itemsOf(atom);
  if (items && (tuples || depth > 0) && items.length <= MAX_TUPLE) {
    const members = items.map(inner);
    const [first] = members;
    if (first && !members.every((member) => types.sameType(member, first))) return types.tuple(members);
  }
  const args = program.boxes.argumentsOf(atom);
  return types.named(
    atom.name,
    program.project.typeParamsOf(atom.name).map((_, index) => inner(args[index] ?? UNKNOWN)),
  );
}

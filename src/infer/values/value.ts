/** What inference knows of a Ruby value: the set of classes that it may have. */
import type { Side } from "../../rbs/ast";
import type { Box } from "./boxes";

/** One possible class. A value has at most one atom for each class and side, in the order of their names. */
export interface Atom {
  readonly name: string;
  /** `singleton` is the class object itself. */
  readonly side: Side;
  /** Set where it follows the receiver of the current method, as RBS's types of these names do. */
  readonly relative: "self" | "instance" | "class" | undefined;
  /** The type arguments that it was made with. What was added later is in `boxes`. */
  readonly args: readonly Value[];
  /** The elements of an array whose length is known. */
  readonly items: readonly Value[] | undefined;
  readonly boxes: readonly Box[];
  readonly depth: number;
}

export type Value = readonly Atom[];

/** What a block is given, where that is known. */
export type Yielded = readonly Value[] | undefined;

/** These bound the height of the lattice, so that every fixed point is reached. */
const MAX_ATOMS = 24;
const MAX_DEPTH = 4;

export const NONE: readonly never[] = [];

export function atomOf(name: string, side: Side = "instance", relative?: Atom["relative"]): Atom {
  return { name, side, relative, args: NONE, items: undefined, boxes: NONE, depth: 0 };
}

/** Atoms are never spread: each spread makes a hidden class of its own, which slows every reader of an atom. */
export function relativeTo(
  { name, args, items, boxes, depth, side: own }: Atom,
  relative: Atom["relative"],
  side = own,
): Atom {
  return { name, side, relative, args, items, boxes, depth };
}

export function withBoxes({ name, side, relative, args, items, depth }: Atom, boxes: readonly Box[]): Atom {
  return { name, side, relative, args, items, boxes, depth };
}

export function withArguments({ name, side, relative, items, boxes }: Atom, args: readonly Value[]): Atom {
  return { name, side, relative, args, items, boxes, depth: depthWith(args, items) };
}

/** A type variable of a generic class. It may stand for any class, so only its identity is known. */
export function variableAtom(owner: string, variable: string): Atom {
  return atomOf(`#${variable}${owner}`);
}

export function isTypeVariable(atom: Atom): boolean {
  return atom.name.startsWith("#");
}

/** The name of the type variable that an atom is, if it is one of this class's. */
export function variableNameIn(owner: string, atom: Atom): string | undefined {
  if (!isTypeVariable(atom)) return undefined;
  const end = atom.name.indexOf(":");
  return atom.name.slice(end) === owner ? atom.name.slice(1, end) : undefined;
}

/** No value: the code raises, or nothing has been seen yet. */
export const NEVER: Value = [];
/** Any value. Compared by identity. */
export const UNKNOWN: Value = [atomOf("untyped")];

export const NIL: Value = [atomOf("::NilClass")];
export const TRUE: Value = [atomOf("::TrueClass")];
export const FALSE: Value = [atomOf("::FalseClass")];
export const BOOL: Value = [...FALSE, ...TRUE];
export const STRING: Value = [atomOf("::String")];
export const SYMBOL: Value = [atomOf("::Symbol")];
export const INTEGER: Value = [atomOf("::Integer")];
export const FLOAT: Value = [atomOf("::Float")];
export const PROC: Value = [atomOf("::Proc")];
const FALSY: Value = [...FALSE, ...NIL];

export function generic(name: string, args: readonly Value[], items?: readonly Value[]): Atom {
  const depth = depthWith(args, items);
  if (depth > MAX_DEPTH) {
    return generic(
      name,
      args.map(() => UNKNOWN),
    );
  }
  return {
    name,
    side: "instance",
    relative: undefined,
    args: args.map(concrete),
    items: items?.map(concrete),
    boxes: NONE,
    depth,
  };
}

function depthWith(args: readonly Value[], items: readonly Value[] = NONE): number {
  let depth = 0;
  for (const arg of args) for (const atom of arg) depth = Math.max(depth, atom.depth);
  for (const item of items) for (const atom of item) depth = Math.max(depth, atom.depth);
  return args.length > 0 ? depth + 1 : 0;
}

export function arrayOf(element: Value): Value {
  return [generic("::Array", [element])];
}

export function tupleOf(items: readonly Value[]): Value {
  return [generic("::Array", [joinAll(items.map(concrete))], items)];
}

export function hashOf(key: Value, value: Value): Value {
  return [generic("::Hash", [key, value])];
}

export function hasRelatives(value: Value): boolean {
  for (const atom of value) if (atom.relative) return true;
  return false;
}

/** The value apart from the current method, where `self` would mean something else. */
export function concrete(value: Value): Value {
  if (!hasRelatives(value)) return value;
  return value.map((atom) => (atom.relative ? relativeTo(atom, undefined) : atom));
}

/** The least value that covers both. It is `a` itself where `b` adds nothing. */
export function join(a: Value, b: Value): Value {
  if (a === b || a === UNKNOWN || b.length === 0) return a;
  if (b === UNKNOWN || a.length === 0) return b;
  let joined = a;
  for (const atom of b) joined = withAtom(joined, atom);
  return joined.length > MAX_ATOMS ? UNKNOWN : joined;
}

function withAtom(value: Value, atom: Atom): Value {
  for (let index = 0; index < value.length; index++) {
    const known = value[index];
    if (known === atom) return value;
    if (!known) break;
    if (known.name !== atom.name || known.side !== atom.side) {
      if (known.name === atom.name ? known.side < atom.side : known.name < atom.name) continue;
      return value.toSpliced(index, 0, atom);
    }
    const merged = joinAtoms(known, atom);
    return merged === known ? value : value.with(index, merged);
  }
  return value.toSpliced(value.length, 0, atom);
}

export function isSame(a: Value, b: Value): boolean {
  return a === b || (a.length === b.length && join(a, b) === a && join(b, a) === b);
}

export function joinAll(values: readonly Value[]): Value {
  return values.reduce(join, NEVER);
}

export function joinMap<T>(items: readonly T[], map: (item: T) => Value): Value {
  let joined = NEVER;
  for (const item of items) joined = join(joined, map(item));
  return joined;
}

function joinAtoms(a: Atom, b: Atom): Atom {
  const relative = a.relative === b.relative ? a.relative : undefined;
  const args = a.args.length < b.args.length ? joinEach(b.args, a.args) : joinEach(a.args, b.args);
  const items = a.items && b.items?.length === a.items.length ? joinEach(a.items, b.items) : undefined;
  const added = a.boxes === b.boxes ? NONE : notAmong(a.boxes, b.boxes);
  if (relative === a.relative && args === a.args && items === a.items && added.length === 0) return a;
  const boxes = added.length === 0 ? a.boxes : [...a.boxes, ...added];
  return { name: a.name, side: a.side, relative, args, items, boxes, depth: depthWith(args, items) };
}

function notAmong(known: readonly Box[], boxes: readonly Box[]): readonly Box[] {
  // Lists that have grown alike have their boxes in the same places.
  return boxes.filter((box, index) => box !== known[index] && !known.includes(box));
}

/** Joins by position; a missing one is unknown. It is `a` itself where `b` adds nothing. */
export function joinEach(a: readonly Value[], b: readonly Value[]): readonly Value[] {
  if (a === b) return a;
  let joined = a;
  for (let index = 0; index < a.length; index++) {
    const merged = join(a[index] ?? NEVER, b[index] ?? UNKNOWN);
    if (merged !== a[index]) joined = joined.with(index, merged);
  }
  return joined;
}

export function isNil(atom: Atom): boolean {
  return atom.name === "::NilClass" && atom.side === "instance";
}

function isFalsy(atom: Atom): boolean {
  return isNil(atom) || (atom.name === "::FalseClass" && atom.side === "instance");
}

/** True where nothing but `nil` has been seen, if that. */
export function isVacant(value: Value): boolean {
  return value.length === 0 || (value !== UNKNOWN && value.every(isNil));
}

function without(value: Value, unwanted: (atom: Atom) => boolean): Value {
  return value.filter((atom) => !unwanted(atom));
}

export function nonNil(value: Value): Value {
  return value !== UNKNOWN && value.some(isNil) ? without(value, isNil) : value;
}

export function truthy(value: Value): Value {
  return value !== UNKNOWN && value.some(isFalsy) ? without(value, isFalsy) : value;
}

function mayBeFalsy(atom: Atom): boolean {
  return isFalsy(atom) || isTypeVariable(atom);
}

export function falsy(value: Value): Value {
  return value === UNKNOWN ? FALSY : value.filter(mayBeFalsy);
}

/** The part of a value that passes `nil?`. */
export function nilPart(value: Value): Value {
  return value === UNKNOWN ? NIL : value.filter((atom) => isNil(atom) || isTypeVariable(atom));
}

/** True where the value's class may be any at all. */
export function isUnbounded(value: Value): boolean {
  return value === UNKNOWN || value.some(isTypeVariable);
}

/** The one atom of a value that has exactly one class. */
export function soleAtom(value: Value): Atom | undefined {
  return value.length === 1 && value !== UNKNOWN ? value[0] : undefined;
}

/** A method that answers `true` is one that answers yes or no, as its signature will say. */
export function widenBooleans(value: Value): Value {
  if (value === UNKNOWN || value.length > 2) return value;
  const present = nonNil(value);
  return present.length === 1 && join(BOOL, present) === BOOL ? join(value, BOOL) : value;
}

export function isBoolean({ name, side }: Atom): boolean {
  return (name === "::TrueClass" || name === "::FalseClass") && side === "instance";
}

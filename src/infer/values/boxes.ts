/**
 * Mutable collections. Each place that makes one has a box, which gathers whatever is added to it later,
 * through any alias. Values carry their boxes along, and elements are looked up only when they are needed.
 */
import type { Expr } from "../../ruby/ast";
import { Cell, type Solver } from "./solver";
import {
  type Atom,
  atomOf,
  generic,
  join,
  joinEach,
  joinMap,
  NEVER,
  NONE,
  UNKNOWN,
  type Value,
  withBoxes,
} from "./value";

/** Its value is one atom, whose arguments are the additions. */
export class Box extends Cell {
  /** What keeps the collection alive after the method that made it has returned: `BY_VARIABLE`, `BY_CONSTANT`, or both. */
  readonly holders = new Cell();
}

export const BY_VARIABLE: Value = [atomOf("variable")];
export const BY_CONSTANT: Value = [atomOf("constant")];

export const COLLECTIONS = new Set(["::Array", "::Hash", "::Set"]);

export function isCollection(atom: Atom): boolean {
  return atom.args.length > 0 && COLLECTIONS.has(atom.name);
}

export function hasBoxes(value: Value): boolean {
  if (value === UNKNOWN) return false;
  for (const atom of value) if (atom.boxes.length > 0) return true;
  return false;
}

function isUntracked(atom: Atom): boolean {
  return isCollection(atom) && atom.boxes.length === 0;
}

function trackedBy(box: Box, value: Value): Value {
  return value.map((atom) => (isUntracked(atom) ? withBoxes(atom, [box]) : atom));
}

function isEmpty(value: Value): boolean {
  return value.length === 0;
}

export class Boxes {
  private readonly byPlace = new Map<Expr, Box>();

  constructor(private readonly solver: Solver) {}

  /** Gives the collections that have no box the one of this place. */
  track(value: Value, place: Expr): Value {
    if (value === UNKNOWN || !value.some(isUntracked)) return value;
    let box = this.byPlace.get(place);
    if (!box) this.byPlace.set(place, (box = new Box()));
    return trackedBy(box, value);
  }

  /** An atom's type arguments, with all that was added. */
  argumentsOf(atom: Atom): readonly Value[] {
    let { args } = atom;
    for (const box of atom.boxes) {
      const added = this.solver.read(box)[0];
      if (added) args = joinEach(args, added.args);
    }
    // Code that we cannot see may fill a stored collection that ours leaves empty.
    if (atom.boxes.length > 0 && args.some(isEmpty) && this.isHeld(atom)) {
      return args.map((arg) => (arg.length === 0 ? this.solver.unseen() : arg));
    }
    return args;
  }

  /** The elements by position, unless the array was changed. */
  itemsOf(atom: Atom): readonly Value[] | undefined {
    return atom.items && atom.boxes.every((box) => this.solver.read(box).length === 0)
      ? atom.items
      : undefined;
  }

  /** What `*value` spreads. */
  elementsOf(value: Value): Value {
    if (value === UNKNOWN) return UNKNOWN;
    return joinMap(value, (atom) => {
      if (atom.name === "::NilClass") return NEVER;
      const spreads = atom.name === "::Array" || atom.name === "::Set" || atom.name === "::Range";
      return (spreads && this.argumentsOf(atom)[0]) || UNKNOWN;
    });
  }

  /** The keys and values that `**value` spreads. */
  entriesOf(value: Value): readonly Value[] {
    let entries: readonly Value[] = [NEVER, NEVER];
    for (const atom of value)
      entries = joinEach(entries, atom.name === "::Hash" ? this.argumentsOf(atom) : NONE);
    return entries;
  }

  /** Records a change, and gives the collection as it is afterwards. */
  add(atom: Atom, additions: readonly Value[]): Atom {
    const added = generic(atom.name, additions);
    for (const arg of added.args) this.hold(arg, BY_VARIABLE);
    for (const box of atom.boxes) this.solver.add(box, [added]);
    return atom.boxes.length > 0 ? atom : generic(atom.name, joinEach(atom.args, added.args));
  }

  /** Whether a variable or a constant keeps it. */
  isHeld({ boxes }: Atom): boolean {
    return boxes.some(({ holders }) => this.solver.read(holders).length > 0);
  }

  hold(value: Value, holder: Value): void {
    for (const atom of value) {
      for (const box of atom.boxes) this.solver.add(box.holders, holder);
      for (const arg of atom.args) this.hold(arg, holder);
    }
  }

  /** Unknown things are added to these collections, or to those inside them. */
  spoil(value: Value): void {
    for (const atom of value) for (const box of atom.boxes) this.solver.add(box, UNKNOWN);
  }

  /** Unknown code gets hold of a value. It is trusted not to change a constant. */
  escape(value: Value): void {
    if (value === UNKNOWN) return;
    for (const atom of value) {
      for (const box of atom.boxes) {
        const holders = this.solver.peek(box.holders);
        if (join(holders, BY_CONSTANT) !== holders) this.solver.add(box, UNKNOWN);
      }
    }
  }

  /** A collection with the same contents, which is changed apart from the original. */
  copy(atom: Atom): Atom {
    return atom.boxes.length === 0 ? atom : generic(atom.name, this.argumentsOf(atom), this.itemsOf(atom));
  }

  /** A method's result as its caller sees it. What the caller adds to a fresh collection is no concern of the method. */
  release(value: Value): Value {
    if (!hasBoxes(value)) return value;
    let released = NEVER;
    for (const atom of value) released = join(released, [this.isHeld(atom) ? atom : this.copy(atom)]);
    return released;
  }
}

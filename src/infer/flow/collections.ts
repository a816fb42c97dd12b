/** Array, hash and range literals. */
import type { Expr, HashNode, RangeNode } from "../../ruby/ast";
import type { Argument } from "../calls/call";
import type { Frame } from "../frame/frame";
import { noteTest } from "../frame/narrowing";
import {
  arrayOf,
  generic,
  hashOf,
  INTEGER,
  join,
  joinMap,
  NEVER,
  nonNil,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../values/value";
import { use, useAsData } from "./evaluate";

/** A longer literal is a table, whose parts are not followed one by one. */
const MAX_PARTS = 8;

function partOf({ program }: Frame, value: Value, count: number): Value {
  return count > MAX_PARTS ? program.boxes.release(value) : value;
}

export function evaluateArray(frame: Frame, elements: readonly Expr[], place: Expr): Value {
  const { boxes } = frame.program;
  const count = elements.length;
  // `[*paths]` takes one or many.
  if (count === 1 && elements[0]?.kind === "splat") noteTest(frame, elements[0].value, UNKNOWN);
  const values: Value[] = [];
  let isTuple = count > 0 && count <= MAX_PARTS;
  for (const element of elements) {
    const { kind } = element;
    isTuple &&= kind !== "splat";
    let value = INTEGER;
    if (kind === "splat") value = boxes.elementsOf(use(frame, element.value));
    else if (kind !== "integer") value = use(frame, element);
    // A table mostly repeats one class.
    if (isTuple || value !== values[values.length - 1]) values.push(value);
  }
  if (isTuple) return boxes.track(tupleOf(values), place);
  let joined = NEVER;
  for (const value of values) joined = join(joined, partOf(frame, value, count));
  return boxes.track(arrayOf(joined), place);
}

/** `named` gets each value that is written with a symbol for its key. */
export function evaluateHash(frame: Frame, node: HashNode, named?: Map<string, Argument>): Value {
  const { boxes } = frame.program;
  let keys = NEVER;
  let values = NEVER;
  for (const entry of node.entries) {
    if (entry.key) {
      keys = join(keys, useAsData(frame, entry.key));
      const value = use(frame, entry.value);
      values = join(values, partOf(frame, value, node.entries.length));
      if (entry.key.kind === "symbol") named?.set(entry.key.value, { value, node: entry.value });
    } else {
      const [key = UNKNOWN, value = UNKNOWN] = boxes.entriesOf(nonNil(use(frame, entry.value)));
      keys = join(keys, key);
      values = join(values, value);
    }
  }
  return node.bare ? hashOf(keys, values) : boxes.track(hashOf(keys, values), node);
}

export function evaluateRange(frame: Frame, { from, to }: RangeNode): Value {
  const ends = [from, to].flatMap((end) => (end ? [nonNil(use(frame, end))] : []));
  // A range that starts at an integer counts in integers, whatever its end.
  const element = from?.kind === "integer" && ends[1] === UNKNOWN ? ends.slice(0, 1) : ends;
  return [generic("::Range", [joinMap(element, (end) => end)])];
}

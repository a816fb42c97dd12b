/** Methods of core collections of which more is known than their signatures say. */
import { instancesOf, moduleIn } from "../flow/narrowing";
import type { Program } from "../program/program";
import { words } from "../syntax/shapes";
import type { Boxes } from "../values/boxes";
import {
  arrayOf,
  type Atom,
  hashOf,
  INTEGER,
  join,
  joinMap,
  NEVER,
  NIL,
  nonNil,
  UNKNOWN,
  type Value,
} from "../values/value";
import { type Call, consumeBlock, offerBlock } from "./call";

const NUMBERS = words("::Integer ::Float ::Rational");
const STAY_LAZY = words(`
  map collect flat_map collect_concat select filter find_all filter_map reject grep grep_v zip take take_while
  drop drop_while uniq compact with_index each_with_index chunk_while slice_when`);
const MAX_FLATTENING = 3;

/** Absent where the method's signature is to be used. */
export function callOnCollection(program: Program, receiver: Atom, call: Call): Value | undefined {
  const { name, block } = call;
  if (receiver.name === "::Array") {
    if (name === "sum") return sum(program.boxes, receiver, call);
    return block || call.spread ? undefined : callOnArray(program, receiver, call);
  }
  if (receiver.name === "::Hash" && name === "compact") {
    const [key = UNKNOWN, value = UNKNOWN] = program.boxes.argumentsOf(receiver);
    return hashOf(key, nonNil(value));
  }
  // Its signature inherits these from Enumerable, where they give arrays.
  if (receiver.name === "::Enumerator::Lazy" && STAY_LAZY.has(name)) {
    offerBlock(call, undefined);
    return program.types.instanceOf(receiver.name);
  }
  return undefined;
}

function callOnArray(program: Program, array: Atom, { name, positional }: Call): Value | undefined {
  const { boxes } = program;
  const [argument, another] = positional;
  switch (name) {
    case "compact":
      return arrayOf(nonNil(boxes.elementsOf([array])));
    case "flatten":
      return arrayOf(argument ? UNKNOWN : leavesOf(boxes, [array], 0));
    case "grep": {
      const tested = argument && moduleIn(argument.value);
      return tested ? arrayOf(instancesOf(program, boxes.elementsOf([array]), tested)) : undefined;
    }
    case "[]": {
      const index = !another && argument?.node?.kind === "integer" ? argument.node.value : undefined;
      return index === undefined ? undefined : boxes.itemsOf(array)?.at(index);
    }
    case "first":
    case "last":
      return argument ? undefined : boxes.itemsOf(array)?.at(name === "first" ? 0 : -1);
    case "min":
    case "max":
      return argument
        ? undefined
        : join(nonNil(boxes.elementsOf([array])), boxes.itemsOf(array) ? NEVER : NIL);
    case "to_h": {
      const pairs = boxes.elementsOf([array]);
      const column = (position: number): Value =>
        joinMap(pairs, (pair) => boxes.itemsOf(pair)?.[position] ?? UNKNOWN);
      return hashOf(column(0), column(1));
    }
    default:
      return undefined;
  }
}

function leavesOf(boxes: Boxes, value: Value, depth: number): Value {
  if (value === UNKNOWN || depth > MAX_FLATTENING) return UNKNOWN;
  return joinMap(value, (atom) =>
    atom.name === "::Array" ? leavesOf(boxes, boxes.elementsOf([atom]), depth + 1) : [atom],
  );
}

function sum(boxes: Boxes, array: Atom, call: Call): Value {
  const start = call.spread ? UNKNOWN : (call.positional[0]?.value ?? INTEGER);
  const total = (terms: Value): Value => {
    const all = join(start, nonNil(terms));
    return all.every(({ name }) => NUMBERS.has(name)) ? all : UNKNOWN;
  };
  const elements = boxes.elementsOf([array]);
  consumeBlock(call, [elements], total);
  return call.block ? NEVER : total(elements);
}

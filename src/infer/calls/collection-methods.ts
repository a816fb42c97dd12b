/** Methods of core collections of which more is known than their signatures say. */
import { literalText } from "../../ruby/shapes";
import { instancesOf, moduleIn } from "../frame/narrowing";
import { elementOfEnumerable } from "../program/generics";
import type { Program } from "../program/program";
import { words } from "../syntax/shapes";
import type { Boxes } from "../values/boxes";
import {
  arrayOf,
  type Atom,
  hashOf,
  INTEGER,
  isUnbounded,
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
  if (name === "inject" || name === "reduce") return reduce(program, receiver, call);
  if (receiver.args.length === 0) return undefined;
  if (receiver.name === "::Range") return callOnRange(program, receiver, call);
  if (receiver.name === "::Enumerator") return mapWithIndex(program.boxes, receiver, call);
  if (receiver.name === "::Array") {
    if (name === "sum") return sum(program.boxes, receiver, call);
    return block || call.spread ? undefined : callOnArray(program, receiver, call);
  }
  if (receiver.name === "::Hash" && name === "compact") {
    const [key = UNKNOWN, value = UNKNOWN] = program.boxes.argumentsOf(receiver);
    return hashOf(key, nonNil(value));
  }
  // Its signature takes the keys' type from the arguments, though each key that it gives is the receiver's.
  if (receiver.name === "::Hash" && name === "slice") {
    const [key = UNKNOWN, value = UNKNOWN] = program.boxes.argumentsOf(receiver);
    if (call.spread || call.positional.some((argument) => isUnbounded(argument.value)))
      return hashOf(key, value);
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
  const argument = positional[0];
  switch (name) {
    case "compact":
      return arrayOf(nonNil(boxes.elementsOf([array])));
    case "flatten":
      return arrayOf(argument ? UNKNOWN : leavesOf(program, [array], 0));
    case "grep": {
      const tested = argument && moduleIn(argument.value);
      return tested ? arrayOf(instancesOf(program, boxes.elementsOf([array]), tested)) : undefined;
    }
    case "[]": {
      const index =
        positional.length === 1 && argument?.node?.kind === "integer" ? argument.node.value : undefined;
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

function leavesOf(program: Program, value: Value, depth: number): Value {
  if (isUnbounded(value) || depth > MAX_FLATTENING) return UNKNOWN;
  return joinMap(value, (atom) => {
    if (atom.name === "::Array") return leavesOf(program, program.boxes.elementsOf([atom]), depth + 1);
    // Whatever has `to_ary` is spread too.
    return program.dispatch.targetOf(atom, "to_ary").found ? UNKNOWN : [atom];
  });
}

function callOnRange({ boxes, types }: Program, range: Atom, call: Call): Value | undefined {
  const { name, positional, spread, block } = call;
  const [argument] = positional;
  if ((name === "min" || name === "max") && !argument && !spread && !block)
    return join(boxes.elementsOf([range]), NIL);
  // The steps are of the stride's class, which the signature takes for the range's own.
  if ((name !== "step" && name !== "%") || !argument || join(INTEGER, argument.value) === INTEGER)
    return undefined;
  offerBlock(call, undefined);
  return block ? [range] : types.instanceOf("::Enumerator");
}

/** `map.with_index { … }`, whose enumerator cannot say in its type what the block will give. */
function mapWithIndex(boxes: Boxes, enumerator: Atom, call: Call): Value | undefined {
  const { name, block, receiverNode: source } = call;
  const isMap = source?.kind === "call" && (source.name === "map" || source.name === "collect");
  if (!isMap || !block?.certain || (name !== "with_index" && name !== "each_with_index")) return undefined;
  consumeBlock(call, [boxes.argumentsOf(enumerator)[0] ?? UNKNOWN, INTEGER], arrayOf);
  return NEVER;
}

/** With no initial value, the signature leaves out the `nil` of an empty collection, and a block that changes the class. */
function reduce(program: Program, receiver: Atom, call: Call): Value | undefined {
  const { boxes } = program;
  const { positional, spread, block } = call;
  const ifEmpty = boxes.itemsOf(receiver) ? NEVER : NIL;
  if (block) {
    if (positional.length > 0 || spread) return undefined;
    // The first element is the start, and the result where it is the only one.
    const first = elementOfEnumerable(program, receiver);
    const total = (result: Value): Value => join(first, result);
    block.consumers.push({
      isDeclared: true,
      feedsBack: true,
      self: undefined,
      yielded: (result) => [total(result), first],
      returns: (result) => join(total(result), ifEmpty),
    });
    return NEVER;
  }
  const operator = literalText(positional.at(-1)?.node);
  if (spread || (operator !== "+" && operator !== "*")) return undefined;
  const start = positional.length > 1 ? positional[0]?.value : undefined;
  return join(totalOf(start ?? NEVER, boxes.elementsOf([receiver])), start ? NEVER : ifEmpty);
}

/** What adding or multiplying gives, where all are numbers. */
function totalOf(start: Value, terms: Value): Value {
  const all = join(start, nonNil(terms));
  return all.every(({ name }) => NUMBERS.has(name)) ? all : UNKNOWN;
}

function sum(boxes: Boxes, array: Atom, call: Call): Value {
  const start = call.spread ? UNKNOWN : (call.positional[0]?.value ?? INTEGER);
  const total = (terms: Value): Value => totalOf(start, terms);
  const elements = boxes.elementsOf([array]);
  consumeBlock(call, [elements], total);
  return call.block ? NEVER : total(elements);
}

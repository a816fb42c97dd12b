/** Core methods whose signatures cannot say what is known of them. */
import type { Frame } from "../flow/frame";
import { classBeside, instanceBeside } from "../values/from-type";
import {
  arrayOf,
  type Atom,
  FLOAT,
  generic,
  hashOf,
  INTEGER,
  isNil,
  join,
  joinMap,
  NEVER,
  NIL,
  nonNil,
  STRING,
  UNKNOWN,
  type Value,
} from "../values/value";
import { type Call, offerBlock } from "./call";
import { reflect } from "./reflection";

const CONVERSIONS = new Map([
  ["Integer", INTEGER],
  ["Float", FLOAT],
  ["String", STRING],
]);

/** Absent where the method's signature is to be used. */
export function callIntrinsic(frame: Frame, receiver: Atom, call: Call): Value | undefined {
  const { boxes, hierarchy } = frame.program;
  switch (call.name) {
    case "class":
      // A mixin's `self.class` is whichever class includes it.
      return receiver.side === "instance" && hierarchy.isClass(receiver.name) && receiver.name !== "::Object"
        ? [classBeside(receiver)]
        : UNKNOWN;
    case "singleton_class":
      return UNKNOWN;
    case "allocate":
      return receiver.side === "singleton" ? [instanceBeside(receiver)] : undefined;
    case "dup":
    case "clone":
      return [boxes.copy(receiver)];
    case "freeze":
      return [receiver];
    case "enum_for":
    case "to_enum":
      offerBlock(call, undefined);
      return [generic("::Enumerator", [UNKNOWN, UNKNOWN])];
    case "Integer":
    case "Float":
    case "String":
      return call.onSelf && !call.keywords ? CONVERSIONS.get(call.name) : undefined;
    case "Array":
      return call.onSelf ? arrayFrom(frame, call.positional[0]?.value ?? UNKNOWN) : undefined;
    default:
      return (
        (receiver.args.length > 0 && onCollection(frame, receiver, call)) || reflect(frame, receiver, call)
      );
  }
}

function arrayFrom({ program: { boxes } }: Frame, value: Value): Value {
  const isScalar = ({ name }: Atom): boolean => /^::(String|Symbol|Integer|Float)$/.test(name);
  return arrayOf(joinMap(value, (atom) => (isScalar(atom) ? [atom] : boxes.elementsOf([atom]))));
}

function onCollection({ program: { boxes } }: Frame, receiver: Atom, call: Call): Value | undefined {
  const { name, positional, block } = call;
  if (name === "compact" && receiver.name === "::Hash") {
    const [key = UNKNOWN, value = UNKNOWN] = boxes.argumentsOf(receiver);
    return hashOf(key, nonNil(value));
  }
  if (receiver.name !== "::Array" || block) return undefined;
  const index = positional[0]?.node;
  switch (name) {
    case "compact":
      return arrayOf(nonNil(boxes.elementsOf([receiver])));
    case "flatten":
      return arrayOf(positional.length > 0 ? UNKNOWN : leavesOf(boxes.elementsOf([receiver]), 0));
    case "[]":
      return positional.length === 1 && index?.kind === "integer" && index.value !== undefined
        ? boxes.itemsOf(receiver)?.at(index.value)
        : undefined;
    case "first":
    case "last":
      return index ? undefined : boxes.itemsOf(receiver)?.at(name === "first" ? 0 : -1);
    case "min":
    case "max":
      return index || call.spread ? undefined : extremeOf();
    case "to_h":
      return pairsToHash();
    default:
      return undefined;
  }

  function leavesOf(value: Value, depth: number): Value {
    if (value === UNKNOWN || depth > 3) return UNKNOWN;
    return joinMap(value, (atom) =>
      atom.name === "::Array" ? leavesOf(boxes.elementsOf([atom]), depth + 1) : [atom],
    );
  }

  function extremeOf(): Value {
    const element = nonNil(boxes.elementsOf([receiver]));
    return boxes.itemsOf(receiver) ? element : join(element, NIL);
  }

  function pairsToHash(): Value {
    const pairs = boxes.elementsOf([receiver]);
    const side = (position: number): Value =>
      joinMap(pairs, (pair) => (isNil(pair) ? NEVER : (boxes.itemsOf(pair)?.[position] ?? UNKNOWN)));
    return hashOf(side(0), side(1));
  }
}

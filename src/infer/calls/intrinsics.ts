/** Core methods whose signatures cannot say what is known of them. */
import type { Frame } from "../flow/frame";
import { words } from "../syntax/shapes";
import { classBeside, instanceBeside } from "../values/from-type";
import {
  arrayOf,
  type Atom,
  FLOAT,
  generic,
  INTEGER,
  joinMap,
  STRING,
  UNKNOWN,
  type Value,
} from "../values/value";
import { type Call, offerBlock } from "./call";
import { callOnCollection } from "./collection-methods";
import { reflect } from "./reflection";

const SCALARS = words("::String ::Symbol ::Integer ::Float");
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
        (receiver.args.length > 0 && callOnCollection(frame.program, receiver, call)) ||
        reflect(frame, receiver, call)
      );
  }
}

function arrayFrom({ program: { boxes } }: Frame, value: Value): Value {
  return arrayOf(joinMap(value, (atom) => (SCALARS.has(atom.name) ? [atom] : boxes.elementsOf([atom]))));
}

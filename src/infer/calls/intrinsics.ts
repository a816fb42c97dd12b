/** Core methods whose signatures cannot say what is known of them. */
import type { Frame } from "../frame/frame";
import { words } from "../syntax/shapes";
import { classBeside, instanceBeside } from "../values/from-type";
import {
  arrayOf,
  type Atom,
  atomOf,
  FLOAT,
  generic,
  INTEGER,
  join,
  joinMap,
  STRING,
  UNKNOWN,
  type Value,
} from "../values/value";
import { type Call, offerBlock } from "./call";
import { callOnCollection } from "./collection-methods";
import { reflect } from "./reflection";

const SCALARS = words("::String ::Symbol ::Integer ::Float");
const CONVERSIONS = new Map<string, Value>([
  ["Integer", INTEGER],
  ["Float", FLOAT],
  ["String", STRING],
  ["Rational", [atomOf("::Rational")]],
]);

/** Absent where the method's signature is to be used. */
export function callIntrinsic(frame: Frame, receiver: Atom, call: Call): Value | undefined {
  const { boxes, kinship } = frame.program;
  switch (call.name) {
    case "class":
      // A mixin's `self.class` is whichever class includes it.
      return receiver.side === "instance" && kinship.isClass(receiver.name) && receiver.name !== "::Object"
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
    case "itself":
      return [receiver];
    case "enum_for":
    case "to_enum":
      offerBlock(call, undefined);
      return [generic("::Enumerator", [UNKNOWN, UNKNOWN])];
    case "**":
      return mayBeComplexPower(receiver, call) ? UNKNOWN : undefined;
    case "Integer":
    case "Float":
    case "Rational":
    case "String":
      return call.onSelf && !call.keywords ? CONVERSIONS.get(call.name) : undefined;
    case "Array":
      return call.onSelf ? arrayFrom(frame, call.positional[0]?.value ?? UNKNOWN) : undefined;
    default:
      return callOnCollection(frame.program, receiver, call) ?? reflect(frame, receiver, call);
  }
}

/** A negative base with a fractional exponent gives a Complex, which the signatures of Float leave out. */
function mayBeComplexPower(base: Atom, { positional: [exponent] }: Call): boolean {
  return base.name === "::Float" && join(INTEGER, exponent?.value ?? UNKNOWN) !== INTEGER;
}

function arrayFrom({ program: { boxes } }: Frame, value: Value): Value {
  return arrayOf(joinMap(value, (atom) => (SCALARS.has(atom.name) ? [atom] : boxes.elementsOf([atom]))));
}

/** Calls that show which classes the code expects of a value. */
import type { Expr } from "../../ruby/ast";
import type { Frame } from "../frame/frame";
import { inputAt, moduleIn, noteComparison, noteTest } from "../frame/narrowing";
import { words } from "../syntax/shapes";
import { NEVER, NIL, soleAtom, UNKNOWN, type Value } from "../values/value";
import type { Call } from "./call";

const CONVERTS_TO = new Map(
  Object.entries({
    String: "to_s to_str",
    Symbol: "to_sym intern",
    Integer: "to_i to_int",
    Float: "to_f",
    Array: "to_a to_ary",
    Hash: "to_h to_hash",
    Rational: "to_r",
    Pathname: "to_path",
  }).flatMap(([name, methods]) => [name, ...words(methods)].map((method) => [method, `::${name}`])),
);

export function noteExpectation(
  frame: Frame,
  { name, receiverNode, positional }: Call,
  receiver: Value,
): void {
  const [first] = positional;
  switch (name) {
    case "nil?":
      return noteTest(frame, receiverNode, NIL);
    case "==":
    case "!=":
      if (first?.node?.kind === "nil") return noteTest(frame, receiverNode, NIL);
      return first?.node && noteComparison(frame, receiverNode, receiver, first.node, first.value);
    case "flatten":
      // `[paths].flatten` takes one or many.
      return receiverNode?.kind === "array" && receiverNode.elements.length === 1
        ? noteTest(frame, receiverNode.elements[0], UNKNOWN)
        : undefined;
    case "respond_to?":
      return noteTest(frame, receiverNode, UNKNOWN);
    case "is_a?":
    case "kind_of?":
    case "instance_of?":
      return first && noteClassTest(frame, receiverNode, first.value);
    case "===":
      return receiverNode?.kind === "constant" ? noteClassTest(frame, first?.node, receiver) : undefined;
  }
  const result = CONVERTS_TO.get(name);
  if (!result || positional.length > (receiverNode ? 0 : 1)) return;
  // Code that converts a value expects other classes than a mere default's, and than the one that it converts to.
  const subject = receiverNode ?? first?.node;
  const value = receiverNode ? receiver : (first?.value ?? NEVER);
  if (inputAt(frame, subject)?.source === "default" || soleAtom(value)?.name === result)
    noteTest(frame, subject, UNKNOWN);
}

function noteClassTest(frame: Frame, subject: Expr | undefined, tested: Value): void {
  const name = moduleIn(tested);
  if (name || tested === UNKNOWN)
    noteTest(frame, subject, name ? frame.program.types.instanceOf(name) : UNKNOWN);
}

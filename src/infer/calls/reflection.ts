/** Calls that reach methods and variables by name. */
import type { Expr } from "../../ruby/ast";
import { literalText } from "../../ruby/shapes";
import type { Frame } from "../frame/frame";
import { withStaleFields } from "../frame/state";
import type { NamePattern } from "../program/callers";
import { type Atom, concrete, NIL, relativeTo, UNKNOWN, type Value } from "../values/value";
import { argumentsIn, type Call, offerBlock, redirected } from "./call";
import { send } from "./invoke";
import { callUnknown } from "./unknown";

/** `receiver` is absent where its class is unknown. Gives nothing for any other call. */
export function reflect(frame: Frame, receiver: Atom | undefined, call: Call): Value | undefined {
  switch (call.name) {
    case "send":
    case "__send__":
    case "public_send":
      return sendByName(frame, receiver, call);
    case "method":
    case "instance_method":
      openByName(
        frame,
        receiver &&
          relativeTo(receiver, receiver.relative, call.name === "method" ? receiver.side : "instance"),
        call,
      );
      return undefined;
    case "instance_variable_set":
    case "class_variable_set":
      return setVariable(frame, receiver, call, call.positional[1]?.value ?? UNKNOWN);
    case "remove_instance_variable":
      setVariable(frame, receiver, call, NIL);
      return UNKNOWN;
    case "instance_variable_get":
      return UNKNOWN;
    case "instance_eval":
    case "instance_exec":
      offerBlock(call, undefined, receiver ? concrete([receiver]) : UNKNOWN);
      frame.state = withStaleFields(frame.state);
      return UNKNOWN;
    default:
      return undefined;
  }
}

function sendByName(frame: Frame, receiver: Atom | undefined, call: Call): Value {
  const [first, ...positional] = call.positional;
  const name = literalText(first?.node);
  if (name !== undefined) {
    const named = redirected(call, name, positional, false);
    named.onSelf = true;
    // A socket's `send` takes a string too.
    if (receiver || first?.node?.kind === "symbol")
      return receiver ? send(frame, receiver, named) : callUnknown(frame, named, undefined);
  }
  openByName(frame, receiver, call);
  for (const { value } of argumentsIn(call)) frame.program.boxes.escape(value);
  if (receiver) frame.program.boxes.escape([receiver]);
  frame.state = withStaleFields(frame.state);
  return UNKNOWN;
}

function openByName({ program: { callers, kinship } }: Frame, receiver: Atom | undefined, call: Call): void {
  const node = call.positional[0]?.node;
  const name = literalText(node);
  if (name !== undefined) return callers.openNamed(name);
  if (!node && !call.spread) return;
  const pattern = patternOf(node);
  const family = receiver && !kinship.isUniversal(receiver) ? receiver : undefined;
  // With nothing known of the receiver or the name, any method at all could be meant.
  if (family || pattern.prefix || pattern.suffix) callers.openMatching(family, pattern);
}

function patternOf(node: Expr | undefined): NamePattern {
  const text = node?.kind === "call" && node.name === "to_sym" ? node.receiver : node;
  const parts = text?.kind === "interpolated" ? text.parts : [];
  return { prefix: literalText(parts[0]) ?? "", suffix: literalText(parts.at(-1)) ?? "" };
}

function setVariable(frame: Frame, receiver: Atom | undefined, call: Call, value: Value): Value {
  const { variables, storage, boxes, kinship } = frame.program;
  const node = call.positional[0]?.node;
  const name = literalText(node);
  if (name === undefined) {
    const { prefix, suffix } = patternOf(node);
    for (const variable of receiver && !kinship.isUniversal(receiver) ? variables.ofFamily(receiver) : []) {
      if (variable.name.startsWith(prefix) && variable.name.endsWith(suffix))
        storage.write(variable, UNKNOWN);
    }
  } else {
    const known = receiver && variables.find(receiver, name);
    if (known) storage.write(known, boxes.track(value, call.node));
    else storage.writeAnyNamed(name);
  }
  frame.state = withStaleFields(frame.state);
  return value;
}

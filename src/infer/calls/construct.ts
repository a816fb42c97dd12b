/** `new`, where the project does not define it. */
import type { Frame } from "../flow/frame";
import { withStaleFields } from "../flow/state";
import type { Target } from "../program/dispatch";
import { words } from "../syntax/shapes";
import { instanceBeside } from "../values/from-type";
import {
  arrayOf,
  type Atom,
  generic,
  hashOf,
  INTEGER,
  join,
  NEVER,
  NIL,
  UNKNOWN,
  type Value,
} from "../values/value";
import { type Call, consumeBlock, offerBlock } from "./call";
import { callFound, callOverrides, noteForwardee } from "./invoke";
import { fillMembers } from "./records";
import { callUnknown } from "./unknown";

/** Their `new` makes a class or module, and runs its block in it. */
const MAKE_CLASSES = words("::Class ::Module ::Struct");

export function construct(frame: Frame, receiver: Atom, call: Call, { overrides }: Target): Value {
  const { hierarchy, types, boxes, dispatch, closedWorld } = frame.program;
  const { name } = receiver;
  if (MAKE_CLASSES.has(name)) {
    offerBlock(call, undefined, UNKNOWN);
    return UNKNOWN;
  }
  if (!hierarchy.isClass(name)) return callUnknown(frame, call, receiver);
  const collection = constructCollection(frame, name, call);
  if (collection) return boxes.track(collection, call.node);

  const [plain] = types.instanceOf(name);
  const instance = { ...instanceBeside(receiver), args: plain?.args ?? [] };
  const initializer = dispatch.targetOf(instance, "initialize");
  const { found, uncertain } = initializer;
  // A subclass may have another `initialize`, and surely has where this class has none.
  const mayDiffer = receiver.relative && (initializer.overrides.length > 0 || !found?.model);
  noteForwardee(frame, call, found && !uncertain && !mayDiffer ? { found, receiver: instance } : undefined);
  const { state } = frame;
  // Only the block and the arguments matter here: what `initialize` returns is dropped.
  const setUp = { ...call, isDirect: false };
  if (found?.model) callFound(frame, instance, setUp, found);
  else if (hierarchy.moduleNamed(name)) for (const { value } of call.positional) boxes.escape(value);
  if (receiver.relative && closedWorld) callOverrides(frame, instance, setUp, initializer.overrides);
  const record =
    closedWorld &&
    hierarchy
      .ancestorsOf(instance)
      .map((each) => hierarchy.moduleNamed(each.name))
      .find((each) => each?.record);
  if (record) fillMembers(frame.program, record, call);
  frame.state = withStaleFields(state);
  return receiver.relative ? join([instance], callOverrides(frame, receiver, call, overrides)) : [instance];
}

function constructCollection({ program: { boxes } }: Frame, name: string, call: Call): Value | undefined {
  const { positional, block, spread } = call;
  const [first, second] = positional;
  if (spread) return undefined;
  if (name === "::Set") return [generic(name, [block ? UNKNOWN : boxes.elementsOf(first?.value ?? NEVER)])];
  if (name !== "::Array" && name !== "::Hash") return undefined;
  let made: Value;
  if (name === "::Hash") made = hashOf(NEVER, (first ?? call.keywords?.hash)?.value ?? NEVER);
  else if (!first || block) made = arrayOf(NEVER);
  else made = arrayOf(second?.value ?? (first.node?.kind === "integer" ? NIL : UNKNOWN));
  const tracked = boxes.track(made, call.node);
  consumeBlock(call, name === "::Hash" ? [tracked, UNKNOWN] : [INTEGER], (result) =>
    tracked.map((atom) => boxes.add(atom, name === "::Hash" ? [UNKNOWN, result] : [result])),
  );
  return tracked;
}

/** `new`, where the project does not define it. */
import type { Frame } from "../frame/frame";
import { withStaleFields } from "../frame/state";
import type { CallTarget } from "../program/dispatch";
import { words } from "../syntax/shapes";
import { type Boxes, COLLECTIONS } from "../values/boxes";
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
  NONE,
  UNKNOWN,
  type Value,
  withArguments,
} from "../values/value";
import { type Call, consumeBlock, offerBlock, redirected } from "./call";
import { callFound, callOverrides, noteForwardee } from "./invoke";
import { callUnknown } from "./unknown";

/** Their `new` makes a class or module, and runs its block in it. */
const MAKE_CLASSES = words("::Class ::Module ::Struct");

export function construct(frame: Frame, receiver: Atom, call: Call, { overrides }: CallTarget): Value {
  const { kinship, types, boxes } = frame.program;
  const { name } = receiver;
  if (MAKE_CLASSES.has(name)) {
    offerBlock(call, undefined, UNKNOWN);
    return UNKNOWN;
  }
  if (!kinship.isClass(name)) return callUnknown(frame, call, receiver);
  const collection = !call.spread && COLLECTIONS.has(name) && constructCollection(boxes, name, call);
  if (collection) return collection;

  const instance = withArguments(instanceBeside(receiver), types.instanceOf(name)[0]?.args ?? NONE);
  initialize(frame, instance, call);
  return receiver.relative ? join([instance], callOverrides(frame, receiver, call, overrides)) : [instance];
}

/** Hands the arguments and the block to `initialize`, whose result is dropped. */
function initialize(frame: Frame, instance: Atom, call: Call): void {
  const { dispatch, kinship, boxes, closedWorld } = frame.program;
  const { found, overrides, uncertain } = dispatch.targetOf(instance, "initialize");
  // A subclass may have another `initialize`, and surely has where this class has none.
  const mayDiffer = uncertain || (instance.relative && (overrides.length > 0 || !found?.model));
  noteForwardee(frame, call, found && !mayDiffer ? { found, receiver: instance } : undefined);
  const { state } = frame;
  const indirect = redirected(call, call.name, call.positional, false);
  if (found?.model) callFound(frame, instance, indirect, found);
  else if (kinship.moduleNamed(instance.name)) call.positional.forEach(({ value }) => boxes.escape(value));
  if (instance.relative && closedWorld) callOverrides(frame, instance, indirect, overrides);
  frame.state = withStaleFields(state);
}

function constructCollection(boxes: Boxes, name: string, call: Call): Value | undefined {
  const { positional, keywords, block, node } = call;
  const [first, second] = positional;
  switch (name) {
    case "::Set":
      return boxes.track([generic(name, [block ? UNKNOWN : boxes.elementsOf(first?.value ?? NEVER)])], node);
    case "::Hash": {
      // Since Ruby 3.4 `capacity:` is an option and other keywords raise. Before it, they were the default value.
      const fallback = first ?? (keywords?.named.has("capacity") ? undefined : keywords?.hash);
      const hash = boxes.track(hashOf(NEVER, fallback?.value ?? NEVER), node);
      consumeBlock(call, [hash, UNKNOWN], (result) => hash.map((atom) => boxes.add(atom, [UNKNOWN, result])));
      return hash;
    }
    case "::Array": {
      const filler = second?.value ?? (first?.node?.kind === "integer" ? NIL : UNKNOWN);
      const array = boxes.track(arrayOf(first && !block ? filler : NEVER), node);
      consumeBlock(call, [INTEGER], (result) => array.map((atom) => boxes.add(atom, [result])));
      return array;
    }
    default:
      return undefined;
  }
}

/** Sends a call to each class that its receiver may have, and runs its block. */
import type { FoundMethod } from "../../merge/project";
import { runBlock, type Yielded } from "../flow/blocks";
import { type Frame, Junction } from "../flow/frame";
import { allowFor } from "../flow/narrowing";
import { withStaleFields } from "../flow/state";
import type { Target } from "../program/dispatch";
import type { Forwardee } from "../program/routine";
import { REBINDERS } from "../syntax/local-uses";
import { words } from "../syntax/shapes";
import {
  type Atom,
  isNil,
  isTypeVariable,
  isVacant,
  join,
  joinEach,
  joinMap,
  NEVER,
  UNKNOWN,
  type Value,
} from "../values/value";
import { argumentOf, type BlockArgument, type Call, callOf, type Consumer, offerBlock } from "./call";
import { construct } from "./construct";
import { callDeclared } from "./declared";
import { callIntrinsic } from "./intrinsics";
import { recordChange } from "./mutation";
import { callModel } from "./project-method";
import { callUnknown } from "./unknown";

/** A method with more overrides than this is not followed into each. */
const MAX_OVERRIDES = 48;
/** nil has these, but they are meant for numbers and collections. */
const LOGICAL_OPERATORS = words("& | ^");

export function invoke(frame: Frame, receiver: Value, call: Call): Value {
  const known =
    isVacant(receiver) && call.receiverNode?.kind !== "nil"
      ? join(receiver, frame.program.solver.unseen())
      : receiver;
  let value = NEVER;
  if (known === UNKNOWN) value = callUnknown(frame, call, undefined);
  else for (const atom of known) value = join(value, send(frame, atom, call));
  return call.block ? finish(frame, call, call.block, value) : value;
}

export function invokeSuper(frame: Frame, call: Call): Value {
  const { routine, program } = frame;
  let value: Value;
  if (!routine || frame.self[0] !== routine.self) value = callUnknown(frame, call, undefined);
  else
    value = callTarget(frame, routine.self, call, program.dispatch.superTargetOf(routine.method, call.name));
  return call.block ? finish(frame, call, call.block, value) : value;
}

/** Calls a method on one class, and leaves the block to `invoke`. */
export function send(frame: Frame, receiver: Atom, call: Call): Value {
  if (isTypeVariable(receiver)) return callUnknown(frame, call, undefined);
  const changed = recordChange(frame, receiver, call);
  if (changed) return changed;
  const target = frame.program.dispatch.targetOf(receiver, call.name);
  // Code does not mean to call what nil lacks, so there the receiver is not nil.
  if (isNil(receiver) && LOGICAL_OPERATORS.has(call.name)) return NEVER;
  if (isNil(receiver) && (!target.found || (!call.onSelf && target.found.declared?.visibility === "private")))
    return NEVER;
  return callTarget(frame, receiver, call, target);
}

function callTarget(frame: Frame, receiver: Atom, call: Call, target: Target): Value {
  const { found, overrides, uncertain } = target;
  if (!found?.model) {
    if ((found?.declared?.name ?? call.name) === "new" && receiver.side === "singleton")
      return construct(frame, receiver, call, target);
    const value = callIntrinsic(frame, receiver, call);
    if (value) return join(value, callOverrides(frame, receiver, call, overrides));
  }
  const isHidden = !call.onSelf && !found?.model && found?.declared?.visibility === "private";
  if (!found || isHidden) {
    if (!uncertain) allowFor(frame, call.receiverNode, UNKNOWN);
    callOverrides(frame, receiver, call, overrides);
    return callUnknown(frame, call, receiver);
  }
  const isSole = overrides.length === 0 && !uncertain;
  noteForwardee(frame, call, isSole ? { found, receiver } : undefined);
  const own = callFound(frame, receiver, call, found, isSole);
  const overridden = callOverrides(frame, receiver, call, overrides);
  if (uncertain) return callUnknown(frame, call, receiver);
  // An annotation speaks for the overrides too.
  return overridden.length === 0 || hasStatedResult(found) ? own : join(own, overridden);
}

export function callFound(
  frame: Frame,
  receiver: Atom,
  call: Call,
  found: FoundMethod,
  isSole = false,
): Value {
  if (found.model) return callModel(frame, receiver, call, found.model, found.ancestor, isSole);
  return callDeclared(frame, receiver, call, found.declared?.overloads ?? [], found.ancestor);
}

export function callOverrides(
  frame: Frame,
  receiver: Atom,
  call: Call,
  overrides: readonly FoundMethod[],
): Value {
  if (overrides.length > MAX_OVERRIDES) return callUnknown(frame, call, receiver);
  if (overrides.length === 0) return NEVER;
  return joinMap(overrides, (override) => callFound(frame, receiver, call, override));
}

function hasStatedResult({ model }: FoundMethod): boolean {
  if (model?.kind === "method") return model.signatures.every(({ returns }) => returns.origin !== "none");
  return model?.kind === "reader" && model.slot.origin !== "none";
}

export function noteForwardee({ routine }: Frame, call: Call, forwardee: Forwardee | undefined): void {
  if (call.isDirect && call.node === routine?.forwardingCall)
    routine.forwardees = [...routine.forwardees, forwardee];
}

/** Evaluates the block for the methods that use it, and adds what they then return. */
function finish(frame: Frame, call: Call, block: BlockArgument, value: Value): Value {
  if (block.consumers.length === 0 && value.length > 0) offerBlock(call, undefined);
  const { source, consumers } = block;
  const end = new Junction();
  let result = UNKNOWN;
  if (source.kind === "literal") {
    const yielded = (fed: Value): Yielded =>
      consumers.length > 0 ? yieldedBy(consumers, fed) : source.node.parameters.list.map(() => NEVER);
    const feedsBack = consumers.some((consumer) => consumer.feedsBack);
    const run = { yielded, self: selfIn(frame, call, consumers), isLambda: false, feedsBack };
    if (frame.reachable) result = runBlock(frame, source.node, run, end);
  } else if (consumers.length === 0) {
    return value;
  } else if (source.kind === "symbol") {
    const [receiver = UNKNOWN, ...args] = yieldedBy(consumers, UNKNOWN) ?? [];
    frame.program.usedResults.add(source.name);
    const { state } = frame;
    result = invoke(frame, receiver, callOf(source.name, call.node, args.map(argumentOf)));
    frame.state = withStaleFields(state);
  } else {
    const yielded = yieldedBy(consumers, UNKNOWN);
    for (const each of yielded ?? []) frame.program.boxes.escape(each);
    if (source.kind === "own") frame.routine?.yield(yielded);
    frame.state = withStaleFields(frame.state);
  }
  end.arrive(
    frame.state,
    join(
      value,
      joinMap(consumers, ({ returns }) => returns(result)),
    ),
  );
  return frame.resume(end);
}

function yieldedBy(consumers: readonly Consumer[], result: Value): Yielded {
  let joined: Yielded;
  for (const consumer of consumers) {
    const yielded = consumer.yielded(result);
    if (!yielded || (joined && joined.length !== yielded.length)) return undefined;
    joined = joined ? joinEach(joined, yielded) : yielded;
  }
  return joined;
}

/** The `self` of a call's block, where it is not the current one. */
function selfIn({ routine }: Frame, { name }: Call, consumers: readonly Consumer[]): Value | undefined {
  if (consumers.some(({ self }) => self)) return joinMap(consumers, ({ self }) => self ?? UNKNOWN);
  // In a class's body, a block that is given to a macro mostly runs later, on an instance.
  const isMacro = !routine && !consumers.every(({ isDeclared }) => isDeclared);
  return isMacro || REBINDERS.has(name) ? UNKNOWN : undefined;
}

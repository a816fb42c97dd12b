/** Sends a call to each class that its receiver may have, and runs its block. */
import type { FoundMethod } from "../../model/project";
import { type Frame, Junction } from "../frame/frame";
import { inputAt } from "../frame/narrowing";
import { withStaleFields } from "../frame/state";
import type { Callee, CallTarget } from "../program/dispatch";
import type { Forwardee } from "../program/routine";
import { noteMissingMethod } from "../program/samples";
import { REBINDERS } from "../syntax/local-uses";
import { words } from "../syntax/shapes";
import { isCollection } from "../values/boxes";
import {
  type Atom,
  isNil,
  isTypeVariable,
  isVacant,
  join,
  joinEach,
  joinMap,
  NEVER,
  NONE,
  UNKNOWN,
  type Value,
  type Yielded,
} from "../values/value";
import { argumentOf, type BlockArgument, type BlockConsumer, type Call, callOf, offerBlock } from "./call";
import { construct } from "./construct";
import { callDeclared } from "./declared";
import { callIntrinsic } from "./intrinsics";
import { recordChange } from "./mutation";
import { callModel, callRoutine } from "./project-method";
import { callUnknown } from "./unknown";

/** A method with more overrides than this is not followed into each. */
const MAX_OVERRIDES = 48;
/** nil has these, but they are meant for numbers and collections. */
const LOGICAL_OPERATORS = words("& | ^");

export function invoke(frame: Frame, receiver: Value, call: Call): Value {
  const known =
    receiver !== UNKNOWN && isVacant(receiver) && call.receiverNode?.kind !== "nil"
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
  const changed = isCollection(receiver) && recordChange(frame, receiver, call);
  if (changed) return changed;
  const target = frame.program.dispatch.targetOf(receiver, call.name);
  return isNil(receiver) && !isMeantForNil(call, target) ? NEVER : callTarget(frame, receiver, call, target);
}

/** Code does not mean to call what nil lacks, so there the receiver is not nil. */
function isMeantForNil({ name, onSelf }: Call, { found }: CallTarget): boolean {
  return (
    found !== undefined &&
    (onSelf || found.declared?.visibility !== "private") &&
    !LOGICAL_OPERATORS.has(name)
  );
}

function callTarget(frame: Frame, receiver: Atom, call: Call, target: CallTarget): Value {
  const { found, overrides, uncertain } = target;
  if (!found?.model) {
    if ((found?.declared?.name ?? call.name) === "new" && receiver.side === "singleton")
      return construct(frame, receiver, call, target);
    const value = callIntrinsic(frame, receiver, call);
    if (value) return join(value, callOverrides(frame, receiver, call, overrides));
  }
  const isHidden = !call.onSelf && !found?.model && found?.declared?.visibility === "private";
  if (!found || isHidden) {
    noteMissingMethod(frame.program, inputAt(frame, call.receiverNode), receiver, !uncertain);
    callOverrides(frame, receiver, call, overrides);
    return callUnknown(frame, call, receiver);
  }
  if (overrides.length === 0 && !uncertain) {
    noteForwardee(frame, call, { found, receiver });
    return callFound(frame, receiver, call, found, true);
  }
  noteForwardee(frame, call, undefined);
  const own = callFound(frame, receiver, call, found);
  const overridden = callOverrides(frame, receiver, call, overrides);
  if (uncertain) return callUnknown(frame, call, receiver);
  // An annotation speaks for the overrides too.
  return overridden.length === 0 || hasStatedResult(found) ? own : join(own, overridden);
}

export function callFound(frame: Frame, receiver: Atom, call: Call, found: Callee, isSole = false): Value {
  for (const plugin of frame.program.plugins) {
    const result = plugin.callResult?.(frame, receiver, call, found);
    if (result) return result;
  }
  if (found.routine) return callRoutine(frame, receiver, call, found.routine, found.ancestor, isSole);
  if (found.model) return callModel(frame, receiver, call, found.model, found.ancestor, isSole);
  return callDeclared(frame, receiver, call, found.declared?.overloads ?? NONE, found.ancestor);
}

export function callOverrides(frame: Frame, receiver: Atom, call: Call, overrides: readonly Callee[]): Value {
  if (overrides.length > MAX_OVERRIDES) return callUnknown(frame, call, receiver);
  let value = NEVER;
  for (const override of overrides) value = join(value, callFound(frame, receiver, call, override));
  return value;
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
    const { node, run } = source;
    const yielded = (fed: Value): Yielded =>
      consumers.length > 0 ? yieldedBy(consumers, fed) : node.parameters.list.map(() => NEVER);
    const feedsBack = consumers.some((consumer) => consumer.feedsBack);
    if (frame.reachable)
      result = run(
        frame,
        node,
        { yielded, self: selfIn(frame, call, consumers), isLambda: false, feedsBack },
        end,
      );
  } else if (consumers.length === 0) {
    return value;
  } else if (source.kind === "symbol") {
    const [receiver = UNKNOWN, ...args] = yieldedBy(consumers, UNKNOWN) ?? [];
    frame.program.noteUsed(source.name);
    const { state } = frame;
    result = invoke(frame, receiver, callOf(source.name, call.node, args.map(argumentOf)));
    frame.state = withStaleFields(state);
  } else {
    const yielded = yieldedBy(consumers, UNKNOWN);
    for (const each of yielded ?? []) frame.program.boxes.escape(each);
    if (source.kind === "own") frame.routine?.yield(yielded);
    frame.state = withStaleFields(frame.state);
  }
  let returned = NEVER;
  for (const { returns } of consumers) returned = join(returned, returns(result));
  end.arrive(frame.state, join(value, returned));
  return frame.resume(end);
}

function yieldedBy(consumers: readonly BlockConsumer[], result: Value): Yielded {
  let joined: Yielded;
  for (const consumer of consumers) {
    const yielded = consumer.yielded(result);
    if (!yielded || (joined && joined.length !== yielded.length)) return undefined;
    joined = joined ? joinEach(joined, yielded) : yielded;
  }
  return joined;
}

/** The `self` of a call's block, where it is not the current one. */
function selfIn({ routine }: Frame, { name }: Call, consumers: readonly BlockConsumer[]): Value | undefined {
  if (consumers.some(({ self }) => self)) return joinMap(consumers, ({ self }) => self ?? UNKNOWN);
  // In a class's body, a block that is given to a macro mostly runs later, on an instance.
  const isMacro = !routine && !consumers.every(({ isDeclared }) => isDeclared);
  return isMacro || REBINDERS.has(name) ? UNKNOWN : undefined;
}

/** Calls of the project's own methods and attributes. */
import type { Ancestor } from "../../environment/declared";
import type { AttributeModel, CallableModel } from "../../model/model";
import { isProse, methodTypeOf } from "../../model/slots";
import type { Frame } from "../frame/frame";
import { IS_SET, withField, withStaleFields } from "../frame/state";
import { ReceiverContext, specialize } from "../program/generics";
import { enumeratorOf, yieldedBy } from "../program/outcomes";
import type { Program } from "../program/program";
import { withGains } from "../program/prose";
import { hasPlainSignature, type Routine } from "../program/routine";
import { noteArrival } from "../stated/arrivals";
import { classBeside, instanceBeside } from "../values/from-type";
import { type Atom, hasRelatives, join, joinMap, NEVER, UNKNOWN, type Value } from "../values/value";
import { passArguments } from "./arguments";
import { type BlockArgument, type Call, positionalFor } from "./call";
import { callDeclared } from "./declared";

/** `isSole` says that the call can reach no other method. */
export function callModel(
  frame: Frame,
  receiver: Atom,
  call: Call,
  model: CallableModel,
  ancestor: Ancestor,
  isSole: boolean,
): Value {
  if (model.kind === "alias") return UNKNOWN;
  if (model.kind !== "method") return callAttribute(frame, receiver, call, model, ancestor);
  const routines = frame.program.routinesOf(model);

  frame.state = withStaleFields(frame.state);
  for (const routine of routines) passArguments(frame, routine, call);

  const { signatures } = model;
  const [routine] = routines;
  if (routine && hasPlainSignature(model)) return answer(frame, receiver, call, routine, ancestor, isSole);
  if (signatures.every(({ returns }) => returns.origin !== "none")) {
    return callDeclared(frame, receiver, call, signatures.map(methodTypeOf), ancestor);
  }
  return joinMap(routines, (each) => {
    if (call.block) lendBlock(receiver, call.block, each);
    return resultOf(frame, receiver, call, each, false);
  });
}

/** What `callModel` comes to for a method that is just one routine, as nearly all are. */
export function callRoutine(
  frame: Frame,
  receiver: Atom,
  call: Call,
  routine: Routine,
  ancestor: Ancestor,
  isSole: boolean,
): Value {
  if (!routine.isReader) frame.state = withStaleFields(frame.state);
  passArguments(frame, routine, call);
  return answer(frame, receiver, call, routine, ancestor, isSole);
}

/** The result of a method that has one plain signature. */
function answer(
  frame: Frame,
  receiver: Atom,
  call: Call,
  routine: Routine,
  ancestor: Ancestor,
  isSole: boolean,
): Value {
  if (call.block) lendBlock(receiver, call.block, routine);
  const type = routine.statedResult;
  const isEnumerating = routine.prose && routine.enumeratorGuard && !call.block;
  if (!type || isEnumerating) return resultOf(frame, receiver, call, routine, isSole);
  const overruling = routine.overruling && frame.program.solver.read(routine.overruling);
  if (overruling?.length) return rebase(frame.program.boxes.release(overruling), receiver);
  if (type.kind === "void") frame.markVoid(call);
  if (type.kind === "bot" && isSole) return frame.halt();
  if (routine.prose) (frame.proseCalls ??= new Set()).add(call.node);
  const stated = frame.program.types.read(type, new ReceiverContext(frame.program, receiver, ancestor));
  return withGains(frame.program, routine.prose, stated);
}

function lendBlock(receiver: Atom, block: BlockArgument, routine: Routine): void {
  const yielded = yieldedBy(routine);
  // A method that has not been seen to yield yet gives its block nothing so far.
  if (yielded === "unseen") return;
  block.consumers.push({
    isDeclared: false,
    feedsBack: false,
    self: routine.blockName && routine.localUses.rebindsBlock ? UNKNOWN : undefined,
    yielded: () => yielded?.map((value) => seenFrom(receiver, routine, value)),
    returns: (result) => (routine.role === "wrapper" ? result : NEVER),
  });
}

function seenFrom(receiver: Atom, { program, self }: Routine, value: Value): Value {
  return self.args.length > 0 ? specialize(program, value, receiver, self.name) : value;
}

function resultOf(frame: Frame, receiver: Atom, call: Call, routine: Routine, isSole: boolean): Value {
  const { solver, boxes } = frame.program;
  solver.await(routine);
  let returns = solver.read(routine.returns);
  if (routine.mayEnumerate && call.block?.certain && returns.length > 1) {
    returns = returns.filter(({ name }) => name !== "::Enumerator");
  }
  if (routine.role === "raises") return isSole ? frame.halt() : NEVER;
  if (routine.role === "wrapper" && call.block?.certain) return NEVER;
  const enumerator =
    routine.enumeratorGuard && !call.block?.certain
      ? seenFrom(receiver, routine, enumeratorOf(routine))
      : NEVER;
  if (routine.enumeratorGuard && !call.block) return enumerator;
  if (routine.role === "procedure") {
    frame.markVoid(call);
    return UNKNOWN;
  }
  if (routine.role === "identity") return argumentFor(routine, call);
  if (returns === UNKNOWN) return UNKNOWN;
  if (returns.length === 0) return join(enumerator, solver.unseen());
  return join(enumerator, rebase(seenFrom(receiver, routine, boxes.release(returns)), receiver));
}

/** What a call passes for the parameter that its method gives back. */
function argumentFor({ inputs, returnedInput }: Routine, { positional, keywords }: Call): Value {
  if (!returnedInput) return UNKNOWN;
  const argument =
    returnedInput.kind === "keyword"
      ? keywords?.named.get(returnedInput.parameter.name)
      : positional[inputs.indexOf(returnedInput)];
  return argument?.value ?? UNKNOWN;
}

/** Puts the receiver in the place of the called method's `self`. */
function rebase(value: Value, receiver: Atom): Value {
  if (!hasRelatives(value)) return value;
  let rebased = NEVER;
  for (const atom of value) rebased = join(rebased, [rebaseAtom(atom, receiver)]);
  return rebased;
}

function rebaseAtom(atom: Atom, receiver: Atom): Atom {
  if (atom.relative === "self") return receiver;
  if (atom.relative === "instance") return instanceBeside(receiver);
  return atom.relative === "class" ? classBeside(receiver) : atom;
}

function callAttribute(
  frame: Frame,
  receiver: Atom,
  call: Call,
  model: AttributeModel,
  ancestor: Ancestor,
): Value {
  const { program } = frame;
  const variable = program.variables.behind(model);
  const field =
    call.onSelf && model.definition.variable ? frame.fieldIndex(model.definition.variable) : undefined;
  if (model.kind === "writer") {
    const value = writeAttribute(program, model, call);
    if (variable.prose) noteArrival(frame, variable.prose, call.positional[0]?.node, value);
    frame.state = withStaleFields(frame.state);
    if (field !== undefined) frame.state = withField(frame.state, field, IS_SET);
    return value;
  }
  if (model.slot.origin === "none") return program.storage.readOn(receiver, variable, false);
  const stated = program.types.read(model.slot.type, new ReceiverContext(program, receiver, ancestor));
  return isProse(model.slot.origin) ? withGains(program, variable.prose, stated) : stated;
}

export function writeAttribute(program: Program, model: AttributeModel, call: Call): Value {
  const written = call.spread ?? positionalFor(call, false)[0]?.value ?? UNKNOWN;
  const value = program.boxes.track(written, call.node);
  program.storage.write(program.variables.behind(model), value);
  return value;
}

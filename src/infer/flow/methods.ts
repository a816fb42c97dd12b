/** Evaluates a method from its parameters to its result. */
import type { Expr } from "../../ruby/ast";
import { promisedResult } from "../calls/conventions";
import type { Input, Routine } from "../program/routine";
import { isProcedure, isThereToRaise, isWrapper, type Role } from "../syntax/roles";
import { hasBoxes, isCollection, isHeld } from "../values/boxes";
import {
  arrayOf,
  BOOL,
  concrete,
  generic,
  hashOf,
  isVacant,
  join,
  NIL,
  NONE,
  nonNil,
  PROC,
  SYMBOL,
  UNKNOWN,
  type Value,
} from "../values/value";
import { bindParameter } from "./blocks";
import { evaluate, use } from "./evaluate";
import { Frame } from "./frame";

export function runRoutine(routine: Routine, body: Expr): void {
  const { solver, storage } = routine.program;
  const frame = new Frame(routine, [routine.self], routine);
  routine.forwardees = NONE;
  for (const input of routine.inputs) bindParameter(frame, input.parameter, receive(frame, input));
  if (routine.blockName)
    frame.declare(routine.blockName, routine.definition.block?.required ? PROC : join(PROC, NIL));
  const last = evaluate(frame, body);
  frame.exit.arrive(frame.state, last);

  routine.returned = frame.returned.length === 0 ? NONE : frame.returned.slice();
  const { name } = routine;
  let result = frame.resume(frame.exit);
  if (frame.reachable && result.length === 0) result = solver.unseen();
  const role = roleOf(frame, routine, body, result);
  if (!frame.reachable && role !== "raises") result = UNKNOWN;
  if (result === UNKNOWN) result = promisedResult(name) ?? UNKNOWN;
  for (const input of routine.inputs) input.accepted = acceptedBy(frame, input);
  if (hasBoxes(result) && result.some(isHeld)) storage.exposeAs(name, result);
  solver.add(routine.returns, widenBooleans(result));
  if (routine.role !== role) solver.wake(routine.returns);
  routine.role = role;
}

function roleOf(frame: Frame, routine: Routine, body: Expr, result: Value): Role {
  const { program, method, exits } = routine;
  if (frame.reachable) {
    if (isProcedure(routine.name, exits, result, frame.voidCalls)) return "procedure";
    const mayWrap =
      routine.takesBlock && routine.signatures.every(({ returns }) => returns.origin === "none");
    return mayWrap && isWrapper(exits, routine.blockName) ? "wrapper" : "function";
  }
  // A block may leave even an endless loop.
  if (routine.takesBlock) return "function";
  const isAlwaysOverridden =
    program.closedWorld && program.hierarchy.overridesOf(routine.self, method.name).length > 0;
  return isAlwaysOverridden || isThereToRaise(method, body) ? "raises" : "function";
}

/** The value that a parameter has when the body starts. */
function receive(frame: Frame, input: Input): Value {
  const { solver } = frame.program;
  const { parameter, source } = input;
  const fallback = parameter.default && use(frame, parameter.default);
  if (fallback && source !== "fixed")
    solver.add(input, source === "default" ? sampleOf(frame, fallback) : fallback);
  let value = source === "fixed" ? input.value : solver.read(input);
  if (source !== "fixed" && isVacant(value)) value = join(value, solver.unseen());
  if (parameter.default?.kind === "nil") value = join(value, NIL);
  if (parameter.kind === "rest") return arrayOf(value);
  // Ruby allows keys that are no symbols, but signatures cannot say so.
  return parameter.kind === "keywordRest" ? hashOf(SYMBOL, value) : value;
}

function acceptedBy(frame: Frame, { parameter: { name, kind, default: fallback } }: Input): Value {
  if (frame.reassigned?.has(name) || kind === "rest" || kind === "keywordRest") return UNKNOWN;
  if (!fallback) return frame.local(name);
  return fallback.kind === "nil" ? join(frame.local(name), NIL) : UNKNOWN;
}

/** What a default value says of the values that callers pass instead. */
function sampleOf({ program: { boxes } }: Frame, fallback: Value): Value {
  if (fallback === UNKNOWN || fallback.length === 0) return fallback;
  // A class stands for any that is like it, and a bare object only marks that no argument was given.
  const saysNothing = fallback.some(({ name, side }) => side === "singleton" || name === "::Object");
  if (saysNothing || isVacant(fallback)) return UNKNOWN;
  const sample = concrete(fallback).map((atom) => {
    if (!isCollection(atom)) return atom;
    return generic(
      atom.name,
      boxes.argumentsOf(atom).map((arg) => (isVacant(arg) ? UNKNOWN : widenBooleans(arg))),
    );
  });
  return widenBooleans(sample);
}

/** A method that answers `true` is one that answers yes or no, as its signature will say. */
function widenBooleans(value: Value): Value {
  if (value === UNKNOWN || value.length > 2) return value;
  const present = nonNil(value);
  return present.length === 1 && join(BOOL, present) === BOOL ? join(value, BOOL) : value;
}

/** Evaluates a method from its parameters to its result. */
import type { Expr } from "../../ruby/ast";
import { promisedResult } from "../calls/conventions";
import { Frame } from "../frame/frame";
import { withObservedResult } from "../program/observed";
import type { Routine } from "../program/routine";
import { addDefault, type Input, valueOf } from "../program/samples";
import { noteOutcome } from "../stated/arrivals";
import { overrulingType } from "../stated/inferred";
import { isProcedure, isThereToRaise, isWrapper, type Role } from "../syntax/roles";
import { branchesAtEnd } from "../syntax/shapes";
import { hasBoxes } from "../values/boxes";
import {
  arrayOf,
  hashOf,
  isVacant,
  join,
  NEVER,
  NIL,
  NONE,
  PROC,
  SYMBOL,
  UNKNOWN,
  type Value,
  widenBooleans,
} from "../values/value";
import { bindParameter } from "./blocks";
import { evaluate, use } from "./evaluate";

export function runRoutine(routine: Routine, body: Expr): void {
  const { solver, storage, boxes } = routine.program;
  const frame = new Frame(routine, [routine.self], routine);
  routine.forwardees = NONE;
  routine.passesBlockUp = false;
  for (const input of routine.inputs) bindParameter(frame, input.parameter, receive(frame, input));
  if (routine.blockName)
    frame.declare(routine.blockName, routine.definition.block?.required ? PROC : join(PROC, NIL));
  frame.self = routine.selfIn(body) ?? frame.self;
  if (routine.prose) frame.lastBranches = new Set(branchesAtEnd(body));
  if (routine.program.project.observed.size > 0) frame.optionalCalls = new Set();
  const last = evaluate(frame, body);
  noteOutcome(frame, routine.prose, body, last);
  frame.exit.arrive(frame.state, last);

  routine.returned = frame.returned.length === 0 ? NONE : frame.returned.slice();
  const { name } = routine;
  let result = frame.resume(frame.exit);
  if (frame.reachable && result.length === 0) result = solver.unseen();
  const role = roleOf(frame, routine, body, result);
  if (!frame.reachable && role !== "raises") result = UNKNOWN;
  if (result === UNKNOWN) result = promisedResult(name) ?? UNKNOWN;
  for (const input of routine.inputs) input.accepted = acceptedBy(frame, input);
  if (hasBoxes(result) && result.some((atom) => boxes.isHeld(atom))) storage.exposeAs(name, result);
  const fuller =
    role === "function" || role === "procedure"
      ? withObservedResult(routine, result, frame.optionalCalls)
      : result;
  routine.restsOnObserved = fuller !== result;
  solver.replace(routine.returns, widenBooleans(fuller));
  if (routine.overruling)
    solver.replace(routine.overruling, overrulingType(routine, result) ? widenBooleans(result) : NEVER);
  const { mayEnumerate } = frame;
  solver.effect(() => announceRole(routine, role, mayEnumerate));
}

function announceRole(routine: Routine, role: Role, mayEnumerate: boolean): void {
  const { solver } = routine.program;
  if ((routine.role === role && routine.mayEnumerate === mayEnumerate) || solver.isRestless(routine.returns))
    return;
  solver.afterWave(() => {
    routine.takeRole(role, mayEnumerate);
    solver.wake(routine.returns);
  });
}

function roleOf(frame: Frame, routine: Routine, body: Expr, result: Value): Role {
  const { program, method, exits } = routine;
  if (frame.reachable) {
    if (isProcedure(routine.name, exits, result, frame.voidCalls)) return "procedure";
    if (routine.signatures.some(({ returns }) => returns.origin !== "none")) return "function";
    if (routine.takesBlock && isWrapper(exits, routine.blockName)) return "wrapper";
    const isIdentity =
      result === UNKNOWN &&
      routine.inputs.length > 0 &&
      !promisedResult(routine.name) &&
      routine.findReturnedInput();
    return isIdentity ? "identity" : "function";
  }
  // A block may leave even an endless loop.
  if (routine.takesBlock) return "function";
  const isAlwaysOverridden =
    program.closedWorld && program.kinship.overridesOf(routine.self, method.name).length > 0;
  return isAlwaysOverridden || isThereToRaise(method, body) ? "raises" : "function";
}

/** The value that a parameter has when the body starts. */
function receive(frame: Frame, input: Input): Value {
  const { program } = frame;
  const { solver } = program;
  const { parameter, source } = input;
  if (parameter.default) {
    const fallback = use(frame, parameter.default);
    addDefault(program, input, fallback);
    noteOutcome(frame, input.prose, parameter.default, fallback);
  }
  let value = valueOf(program, input);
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

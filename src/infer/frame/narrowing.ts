/** What a test on a variable says about it in the code that the test guards. */
import type { Expr, VariableNode } from "../../ruby/ast";
import type { Program } from "../program/program";
import { ANY_OTHER, type Input } from "../program/samples";
import type { Variable } from "../program/variables";
import {
  isNil,
  isUnbounded,
  isVacant,
  join,
  joinMap,
  NEVER,
  NIL,
  nonNil,
  soleAtom,
  UNKNOWN,
  type Value,
} from "../values/value";
import type { Frame } from "./frame";
import { withPresentCall } from "./present-calls";
import { readVariable, variableOf } from "./reads";
import { type State, UNREACHABLE, withField, withLocal } from "./state";

/** The variable whose value an expression has. */
function subjectOf(node: Expr | undefined): VariableNode | undefined {
  const subject = node?.kind === "assign" ? node.target : node;
  return subject?.kind === "local" || subject?.kind === "ivar" ? subject : undefined;
}

export function narrow(
  frame: Frame,
  state: State,
  node: Expr | undefined,
  refine: (value: Value) => Value,
): State {
  if (node?.kind === "call") {
    const left = refine(NIL);
    if (left === UNKNOWN || left.some(isNil)) return state;
    return withPresentCall(frame, node.safe ? narrow(frame, state, node.receiver, nonNil) : state, node);
  }
  const subject = subjectOf(node);
  if (!subject || state === UNREACHABLE) return state;
  if (subject.kind === "ivar") {
    return withField(state, frame.fieldIndex(subject.name), refine(readVariable(frame, subject, state)));
  }
  return withLocal(state, frame.localIndex(subject.name), refine(frame.local(subject.name, state)));
}

/** The parameter that an expression is, while it holds what was passed. */
export function inputAt({ routine, reassigned }: Frame, node: Expr | undefined): Input | undefined {
  if (node?.kind !== "local" || reassigned?.has(node.name)) return undefined;
  const input = routine?.inputNamed(node.name);
  return input?.kind === "rest" || input?.kind === "keywordRest" ? undefined : input;
}

/** A parameter with a default is expected to hold whatever the place that it is handed to is tested for. */
export function noteHandover(
  frame: Frame,
  node: Expr | undefined,
  place: Input | Variable | undefined,
): void {
  const { solver } = frame.program;
  const input = place && inputAt(frame, node);
  if (place && input?.source === "default") solver.add(input.tested, nonNil(solver.read(place.tested)));
}

/** Notes that the code tests an expression for these values, and so expects them. */
export function noteTest(frame: Frame, node: Expr | undefined, expected: Value): void {
  const subject = node?.kind === "ivar" ? variableOf(frame, node) : inputAt(frame, node);
  if (subject) frame.program.solver.add(subject.tested, expected === UNKNOWN ? ANY_OTHER : expected);
}

/** Code that compares a value with a word of another class, as in `limit == :all`, expects that class too. */
export function noteComparison(
  frame: Frame,
  node: Expr | undefined,
  value: Value,
  other: Expr,
  word: Value,
): void {
  if (other.kind !== "symbol" && other.kind !== "string") return;
  if (!isVacant(value) && join(value, word) !== value) noteTest(frame, node, word);
}

/** The name of the class or module that a value is. */
export function moduleIn(value: Value): string | undefined {
  const atom = soleAtom(value);
  return atom?.side === "singleton" ? atom.name : undefined;
}

/** The part of a value that passes `is_a?`. */
export function instancesOf({ kinship, types }: Program, value: Value, name: string): Value {
  const tested = types.instanceOf(name);
  if (isUnbounded(value)) return tested;
  const kept = joinMap(value, (atom) => {
    if (kinship.inherits(atom, name)) return [atom];
    return kinship.inherits({ name, side: "instance" }, atom.name, atom.side) ? tested : NEVER;
  });
  // Code that tests for a class expects it, whatever we have seen.
  return kept.length > 0 || value.length === 0 ? kept : tested;
}

/** The part of a value that fails `is_a?`. */
export function otherThan({ kinship }: Program, value: Value, name: string): Value {
  return value === UNKNOWN ? value : value.filter((atom) => !kinship.inherits(atom, name));
}

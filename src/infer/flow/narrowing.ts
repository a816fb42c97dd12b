/** What a test on a variable says about it in the code that the test guards. */
import type { Expr, VariableNode } from "../../ruby/ast";
import type { Program } from "../program/program";
import { isUnbounded, joinMap, NEVER, soleAtom, UNKNOWN, type Value } from "../values/value";
import type { Frame } from "./frame";
import { readVariable } from "./reads";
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
  const subject = subjectOf(node);
  if (!subject || state === UNREACHABLE) return state;
  if (subject.kind === "ivar") {
    return withField(state, frame.fieldIndex(subject.name), refine(readVariable(frame, subject, state)));
  }
  return withLocal(state, frame.localIndex(subject.name), refine(frame.local(subject.name, state)));
}

/**
 * A default value is only a sample of what a parameter takes.
 * Where the code allows for other values, those are added to its type.
 */
export function allowFor(frame: Frame, node: Expr | undefined, others: Value): void {
  if (node?.kind !== "local" || !frame.routine?.learnsFromCalls) return;
  const input = frame.routine.inputNamed(node.name);
  if (input?.source === "default" && !frame.reassigned?.has(node.name))
    frame.program.solver.add(input, others);
}

/** The name of the class or module that a value is. */
export function moduleIn(value: Value): string | undefined {
  const atom = soleAtom(value);
  return atom?.side === "singleton" ? atom.name : undefined;
}

/** The part of a value that passes `is_a?`. */
export function instancesOf({ hierarchy, types }: Program, value: Value, name: string): Value {
  const tested = types.instanceOf(name);
  if (isUnbounded(value)) return tested;
  const kept = joinMap(value, (atom) => {
    if (hierarchy.inherits(atom, name)) return [atom];
    return hierarchy.inherits({ name, side: "instance" }, atom.name, atom.side) ? tested : NEVER;
  });
  // Code that tests for a class expects it, whatever we have seen.
  return kept.length > 0 || value.length === 0 ? kept : tested;
}

/** The part of a value that fails `is_a?`. */
export function otherThan({ hierarchy }: Program, value: Value, name: string): Value {
  return value === UNKNOWN ? value : value.filter((atom) => !hierarchy.inherits(atom, name));
}

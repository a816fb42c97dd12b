/**
 * Holds each argument, assignment and exit against the prose that types its slot.
 *
 * Inference finds all that a value may be, and a guard that it cannot follow may rule some of that out. So a value
 * counts only if it has one class, or if it is handed on as it came from another slot that prose types.
 */
import { leftOut, sharesNothing } from "../../model/contradictions";
import { BOOL } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import type { Frame } from "../frame/frame";
import { inputAt } from "../frame/narrowing";
import { CodeTask } from "../program/code-task";
import type { Program } from "../program/program";
import type { Arrival, Prose } from "../program/prose";
import { resultType } from "../results/to-type";
import type { Task } from "../values/solver";
import {
  type Atom,
  concrete,
  isBoolean,
  isNil,
  join,
  NONE,
  nonNil,
  soleAtom,
  UNKNOWN,
  type Value,
} from "../values/value";

export function noteArrival(frame: Frame, prose: Prose, node: Expr | undefined, value: Value): void {
  arrive(frame, prose, value, isAsGiven(frame, node));
}

/** For a result or a default. A call there is not made for a case that the code has sorted out, so its prose counts. */
export function noteOutcome(frame: Frame, prose: Prose | undefined, code: Expr, value: Value): void {
  if (!prose) return;
  const node = (code.kind === "sequence" && code.statements.at(-1)) || code;
  arrive(frame, prose, value, isAsGiven(frame, node) || frame.proseCalls?.has(node) === true);
}

function isAsGiven(frame: Frame, node: Expr | undefined): boolean {
  if (node?.kind === "nil") return !node.implicit;
  const input = inputAt(frame, node);
  const fallback = input?.parameter.default;
  return fallback ? fallback.kind === "nil" : input?.prose !== undefined;
}

function arrive({ program, task, reachable }: Frame, prose: Prose, value: Value, isCertain: boolean): void {
  // A test may pass a wrong value on purpose.
  if (value === UNKNOWN || !reachable || task.site.file.isEvidence) return;
  const present = nonNil(value);
  if (!isCertain && !hasOneClass(program, present)) return;
  // Where yes or no is asked for, `nil` is a way to say no.
  const certain = isCertain || prose.slot.type.kind === "bool" ? value : present;
  const copied = concrete(certain).map((atom) => program.boxes.copy(atom));
  (task.arrivals ??= []).push({ prose, value: copied });
}

/** A module is no value's class. It comes from another tag, which may as well be the wrong one. */
function hasOneClass({ kinship }: Program, value: Value): boolean {
  const atom = soleAtom(value);
  return atom
    ? atom.side === "singleton" || kinship.isClass(atom.name)
    : value.length > 0 && value.every(isBoolean);
}

/** To be called at a fixed point, since a value that has one class so far may get more. */
export function judgeArrivals(program: Program, tasks: readonly Task[]): void {
  const { solver } = program;
  if (!solver.settling) return;
  const gains = tasks.flatMap(lastArrivalsOf).flatMap(({ prose, value }) => {
    const outside = value.filter((atom) => isLeftOut(program, prose, atom));
    return join(prose.gained.value, outside) === prose.gained.value ? [] : { prose, outside };
  });
  // A result's wrong tag would otherwise spread to the parameters and variables that it is handed to.
  const ofResults = gains.filter(({ prose }) => prose.isResult);
  for (const { prose, outside } of ofResults.length > 0 ? ofResults : gains)
    solver.add(prose.gained, outside);
}

function lastArrivalsOf(task: Task): readonly Arrival[] {
  return (task instanceof CodeTask && task.arrivals) || NONE;
}

function isLeftOut(program: Program, { slot, member }: Prose, atom: Atom): boolean {
  const { project } = program;
  // `true` fits the type `true`, though its value is written as `bool`.
  if (isBoolean(atom)) return leftOut(project, slot.type, BOOL).length === 2;
  const type = resultType({ program }, [atom]);
  return isNil(atom)
    ? leftOut(project, slot.type, type).length > 0
    : sharesNothing(project, slot.type, type, member);
}

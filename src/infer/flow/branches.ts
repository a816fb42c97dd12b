/** `if`, `case … when` and `case … in`. */
import type { CaseNode, Expr, IfNode, MatchNode } from "../../ruby/ast";
import { type Frame, Junction } from "../frame/frame";
import { moduleIn, narrow, noteComparison, noteTest, otherThan } from "../frame/narrowing";
import { joinStates, type State, UNREACHABLE } from "../frame/state";
import { noteOutcome } from "../stated/arrivals";
import { isNil, join, NEVER, UNKNOWN, type Value } from "../values/value";
import { test } from "./conditions";
import { evaluate, use, useAsData } from "./evaluate";
import { matchPattern, passing } from "./patterns";

function runArm(frame: Frame, choice: Expr, state: State, body: Expr, end: Junction): void {
  if (state === UNREACHABLE) return;
  frame.state = state;
  const value = evaluate(frame, body);
  if (frame.lastBranches?.has(choice)) noteOutcome(frame, frame.routine?.prose, body, value);
  end.arrive(frame.state, value);
}

export function evaluateIf(frame: Frame, node: IfNode): Value {
  const { arms, otherwise } = node;
  const end = new Junction();
  for (const { condition, body } of arms) {
    const { yes, no } = test(frame, condition);
    runArm(frame, node, yes, body, end);
    frame.state = no;
  }
  runArm(frame, node, frame.state, otherwise, end);
  return frame.resume(end);
}

export function evaluateCase(frame: Frame, node: CaseNode): Value {
  const end = new Junction();
  const { subject, arms, otherwise } = node;
  let remaining = subject && use(frame, subject);
  for (const { conditions, body } of arms) {
    let matched = UNREACHABLE;
    if (remaining) {
      let passed = NEVER;
      for (const condition of conditions) {
        const tested = useAsData(frame, condition);
        const excluded = tested.length === 1 && tested.every(isNil) ? "::NilClass" : moduleIn(tested);
        if (excluded) noteTest(frame, subject, frame.program.types.instanceOf(excluded));
        else noteComparison(frame, subject, remaining, condition, tested);
        passed = join(passed, passing(frame.program, remaining, condition, tested));
        if (excluded) remaining = otherThan(frame.program, remaining, excluded);
      }
      matched = assume(frame, subject, passed);
      frame.state = assume(frame, subject, remaining);
    } else {
      for (const condition of conditions) {
        const { yes, no } = test(frame, condition);
        matched = joinStates(matched, yes);
        frame.state = no;
      }
    }
    const unmatched = frame.state;
    runArm(frame, node, matched, body, end);
    frame.state = unmatched;
  }
  const isExhaustive = remaining?.length === 0 && otherwise.kind === "nil" && end.state !== UNREACHABLE;
  if (!isExhaustive) runArm(frame, node, frame.state, otherwise, end);
  return frame.resume(end);
}

export function evaluateMatch(frame: Frame, node: MatchNode): Value {
  const { subject, arms, otherwise } = node;
  const end = new Junction();
  const value = use(frame, subject);
  noteTest(frame, subject, UNKNOWN);
  for (const { pattern, guard, body } of arms) {
    const unmatched = frame.state;
    const matched = matchPattern(frame, pattern, value);
    if (pattern.kind === "value" || pattern.kind === "either") frame.state = assume(frame, subject, matched);
    runArm(frame, node, guard ? test(frame, guard).yes : frame.state, body, end);
    frame.state = unmatched;
  }
  if (otherwise) runArm(frame, node, frame.state, otherwise, end);
  return frame.resume(end);
}

function assume(frame: Frame, subject: Expr | undefined, value: Value): State {
  return narrow(frame, frame.state, subject, () => value);
}

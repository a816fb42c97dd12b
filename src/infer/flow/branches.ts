/** `if`, `case … when` and `case … in`. */
import type { CaseNode, Expr, IfNode, MatchNode } from "../../ruby/ast";
import { isNil, join, NEVER, UNKNOWN, type Value } from "../values/value";
import { test } from "./conditions";
import { evaluate, use, useAsData } from "./evaluate";
import { type Frame, Junction } from "./frame";
import { allowFor, moduleIn, narrow, otherThan } from "./narrowing";
import { matchPattern, passing } from "./patterns";
import { joinStates, type State, UNREACHABLE } from "./state";

function runArm(frame: Frame, state: State, body: Expr, end: Junction): void {
  if (state === UNREACHABLE) return;
  frame.state = state;
  const value = evaluate(frame, body);
  end.arrive(frame.state, value);
}

export function evaluateIf(frame: Frame, { arms, otherwise }: IfNode): Value {
  const end = new Junction();
  for (const { condition, body } of arms) {
    const { yes, no } = test(frame, condition);
    runArm(frame, yes, body, end);
    frame.state = no;
  }
  runArm(frame, frame.state, otherwise, end);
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
        if (excluded) allowFor(frame, subject, condition.kind === "nil" ? tested : UNKNOWN);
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
    runArm(frame, matched, body, end);
    frame.state = unmatched;
  }
  const isExhaustive = remaining?.length === 0 && otherwise.kind === "nil" && end.state !== UNREACHABLE;
  if (!isExhaustive) runArm(frame, frame.state, otherwise, end);
  return frame.resume(end);
}

export function evaluateMatch(frame: Frame, { subject, arms, otherwise }: MatchNode): Value {
  const end = new Junction();
  const value = use(frame, subject);
  allowFor(frame, subject, UNKNOWN);
  for (const { pattern, guard, body } of arms) {
    const unmatched = frame.state;
    const matched = matchPattern(frame, pattern, value);
    if (pattern.kind === "value" || pattern.kind === "either") frame.state = assume(frame, subject, matched);
    runArm(frame, guard ? test(frame, guard).yes : frame.state, body, end);
    frame.state = unmatched;
  }
  if (otherwise) runArm(frame, frame.state, otherwise, end);
  return frame.resume(end);
}

function assume(frame: Frame, subject: Expr | undefined, value: Value): State {
  return narrow(frame, frame.state, subject, () => value);
}

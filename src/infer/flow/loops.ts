/** Code that runs any number of times. */
import type { ForNode, LoopNode } from "../../ruby/ast";
import { type Frame, Junction } from "../frame/frame";
import { joinStates, type State, widened, withStaleFields } from "../frame/state";
import { join, NIL, type Value } from "../values/value";
import { assign } from "./assignments";
import { test } from "./conditions";
import { evaluate, use } from "./evaluate";

const MAX_PASSES = 4;
/** Nested loops multiply their passes, so each body has a budget for all of them. */
const MAX_REPEATS = 200;

export function isOutOfRepeats(frame: Frame): boolean {
  return frame.repeats > MAX_REPEATS;
}

/**
 * Evaluates `pass` until another round would change nothing, and gives the state at its start.
 * It returns the state in which it goes round again.
 */
export function repeat(frame: Frame, pass: () => State): State {
  let start = withStaleFields(frame.state);
  for (let passes = 1; ; passes++) {
    const isLast = passes > MAX_PASSES || isOutOfRepeats(frame);
    frame.state = start = isLast ? widened(start) : start;
    const next = joinStates(start, withStaleFields(pass()));
    if (next === start || isLast) return next;
    frame.repeats++;
    start = next;
  }
}

/** Runs a loop's body, and gives the state at its end. `break` leads to `end`. */
function runBody(frame: Frame, { body }: LoopNode | ForNode, end: Junction): State {
  const { jumps } = frame;
  const next = new Junction();
  frame.jumps = { return: jumps.return, break: end, next, retry: jumps.retry };
  if (frame.reachable) evaluate(frame, body);
  frame.jumps = jumps;
  return joinStates(frame.state, next.state);
}

export function evaluateLoop(frame: Frame, node: LoopNode): Value {
  const end = new Junction();
  const check = (): State => {
    const { yes, no } = test(frame, node.condition);
    end.arrive(node.negated ? yes : no, NIL);
    return node.negated ? no : yes;
  };
  repeat(frame, () => {
    frame.state = node.runsFirst ? runBody(frame, node, end) : check();
    return node.runsFirst ? check() : runBody(frame, node, end);
  });
  return frame.resume(end);
}

export function evaluateFor(frame: Frame, node: ForNode): Value {
  const collection = use(frame, node.collection);
  const end = new Junction();
  const finished = repeat(frame, () => {
    assign(frame, node.target, frame.program.boxes.elementsOf(collection));
    return runBody(frame, node, end);
  });
  end.arrive(finished);
  return join(frame.resume(end), collection);
}

/** `rescue`, `ensure` and `retry`. */
import type { BeginNode, Expr, RescueClause } from "../../ruby/ast";
import { type Frame, Junction } from "../frame/frame";
import { moduleIn } from "../frame/narrowing";
import { joinStates, type State, UNREACHABLE, withStaleFields } from "../frame/state";
import { joinMap, UNKNOWN, type Value } from "../values/value";
import { assign } from "./assignments";
import { evaluate, use } from "./evaluate";
import { repeat } from "./loops";

export function evaluateBegin(frame: Frame, node: BeginNode): Value {
  const end = new Junction();
  const interrupted = watch(frame, () => repeat(frame, () => runAttempt(frame, node, end)));
  if (node.ensure) runEnsure(frame, node.ensure, interrupted, end);
  return frame.resume(end);
}

/** Runs some code, and gives the states in which it may have been interrupted. */
export function watch(frame: Frame, run: () => void): State {
  const outer = frame.rescue;
  const inner = (frame.rescue = new Junction());
  inner.arrive(frame.state);
  run();
  frame.rescue = outer;
  outer?.arrive(inner.state);
  return withStaleFields(inner.state);
}

/** Gives the state in which it is retried. */
function runAttempt(frame: Frame, { body, rescues, otherwise }: BeginNode, end: Junction): State {
  let value = UNKNOWN;
  const raised = watch(frame, () => {
    value = evaluate(frame, body);
  });
  if (otherwise && frame.reachable) value = evaluate(frame, otherwise);
  end.arrive(frame.state, value);

  const { jumps } = frame;
  const retry = new Junction();
  frame.jumps = { return: jumps.return, break: jumps.break, next: jumps.next, retry };
  for (const clause of rescues) {
    frame.state = raised;
    const exception = exceptionOf(frame, clause);
    if (clause.target) assign(frame, clause.target, exception);
    const rescued = evaluate(frame, clause.body);
    end.arrive(frame.state, rescued);
  }
  frame.jumps = jumps;
  return retry.state;
}

function exceptionOf(frame: Frame, { exceptions }: RescueClause): Value {
  const { types } = frame.program;
  if (exceptions.length === 0) return types.instanceOf("::StandardError");
  return joinMap(exceptions, (exception) => {
    const name = moduleIn(use(frame, exception));
    return name ? types.instanceOf(name) : UNKNOWN;
  });
}

/** One pass serves every way out. The normal way keeps what it knew of the variables that the pass left alone. */
function runEnsure(frame: Frame, ensure: Expr, interrupted: State, end: Junction): void {
  const before = (frame.state = joinStates(interrupted, withStaleFields(end.state)));
  evaluate(frame, ensure);
  const after = frame.state;
  if (after === UNREACHABLE || end.state === UNREACHABLE) {
    end.state = UNREACHABLE;
    return;
  }
  const { locals, fields } = withStaleFields(end.state);
  end.state = {
    locals: after.locals.map((local, index) =>
      local === before.locals[index] ? (locals[index] ?? local) : local,
    ),
    fields,
  };
}

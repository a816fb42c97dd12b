/** Literal blocks and lambdas. */
import { isPositional } from "../../rbs/params";
import type { BlockNode, Expr, Parameter, Target } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import type { BlockRun } from "../calls/call";
import { type Frame, Junction } from "../frame/frame";
import { joinStates, type State, UNREACHABLE, withFields, withLocal, withStaleFields } from "../frame/state";
import {
  arrayOf,
  join,
  joinAll,
  NEVER,
  NIL,
  NONE,
  PROC,
  UNKNOWN,
  type Value,
  type Yielded,
} from "../values/value";
import { destructure, itemAt } from "./assignments";
import { evaluate, use } from "./evaluate";
import { isOutOfRepeats, repeat } from "./loops";

/** How often a block is run again because its own result is given back to it, as by `inject`. */
const MAX_FEEDBACK = 3;

/** Evaluates a block as if it ran any number of times, and gives its result. `break` leads to `end`. */
export function runBlock(frame: Frame, block: BlockNode, run: BlockRun, end: Junction): Value {
  if (frame.program.claimed.has(block.body)) return UNKNOWN;
  const { self, jumps, state: entry, routine } = frame;
  // Calls of a namesake would pass for calls of the method's own block.
  if (routine?.blockName && block.locals.includes(routine.blockName)) routine.yield(undefined);
  const ownSelf = frame.task.selfIn(block.body) ?? run.self;
  const broken = new Junction();
  let result = NEVER;
  if (ownSelf) {
    frame.self = ownSelf;
    frame.state = withFields(entry, NONE);
  }
  const pass = (yielded: Yielded): State => {
    const next = new Junction();
    frame.jumps = run.isLambda
      ? { return: next, break: next, next, retry: jumps.retry }
      : { return: jumps.return, break: broken, next, retry: jumps.retry };
    for (const name of block.locals) frame.declare(name, undefined);
    bindParameters(frame, block, yielded);
    const value = evaluate(frame, block.body);
    next.arrive(frame.state, value);
    result = join(result, next.value);
    return leave(frame, block, entry, next.state);
  };
  let yielded = run.feedsBack && isOutOfRepeats(frame) ? undefined : run.yielded(NEVER);
  for (let round = 1; ; round++) {
    frame.state = repeat(frame, () => pass(yielded));
    const again = run.feedsBack && yielded && run.yielded(result);
    if (!again || !adds(yielded, again)) break;
    frame.repeats++;
    yielded = round < MAX_FEEDBACK ? again : undefined;
  }
  frame.self = self;
  frame.jumps = jumps;
  if (ownSelf) frame.state = withStaleFields(withFields(frame.state, entry.fields));
  const left = leave(frame, block, entry, broken.state);
  end.arrive(ownSelf ? withFields(left, NONE) : left, broken.value);
  return result;
}

/** The state once a block's own locals are again what they were on entry. */
function leave(frame: Frame, { locals }: BlockNode, entry: State, state: State): State {
  if (state === UNREACHABLE) return state;
  let left = state;
  for (const name of locals) {
    const index = frame.localIndex(name);
    left = withLocal(left, index, entry.locals[index]);
  }
  return left;
}

function adds(known: Yielded, again: readonly Value[]): boolean {
  return again.some((value, index) => {
    const before = known?.[index] ?? UNKNOWN;
    return join(before, value) !== before;
  });
}

function bindParameters(frame: Frame, { parameters }: BlockNode, yielded: Yielded): void {
  if (parameters.list.length === 0) return;
  const spreads =
    yielded?.length === 1 && parameters.list.length > 1 && parameters.list.filter(isPositional).length > 1;
  const spread = spreads ? yielded[0] : undefined;
  parameters.list.forEach((parameter, index) => {
    let value = UNKNOWN;
    if (yielded && parameter.kind === "rest") {
      value = arrayOf(spread ? frame.program.boxes.elementsOf(spread) : joinAll(yielded.slice(index)));
    } else if (yielded && (parameter.kind === "required" || parameter.kind === "optional")) {
      value = spread ? itemAt(frame, spread, index) : (yielded[index] ?? NIL);
    }
    if (parameter.default) value = join(value, use(frame, parameter.default));
    bindParameter(frame, parameter, value);
  });
}

export function bindParameter(frame: Frame, parameter: Parameter, value: Value): void {
  if (parameter.destructure) declareTarget(frame, parameter.destructure, value);
  else frame.declare(parameter.name, value);
}

function declareTarget(frame: Frame, target: Target, value: Value): void {
  if (target.kind === "destructure") destructure(frame, target, value, declareTarget);
  else if (target.kind === "local") frame.declare(target.name, value);
}

/** A block that is kept for later, and so may run at any time. */
export function evaluateClosure(frame: Frame, block: BlockNode, kind: "lambda" | "proc"): Value {
  const entry = frame.state;
  frame.capture(outerLocalsOf(block));
  // One that is made outside a method is often run on some instance.
  const self = frame.routine ? undefined : UNKNOWN;
  runBlock(
    frame,
    block,
    { yielded: () => undefined, self, isLambda: kind === "lambda", feedsBack: false },
    new Junction(),
  );
  frame.state = joinStates(entry, frame.state);
  return PROC;
}

function outerLocalsOf(block: BlockNode): Set<string> {
  const names = new Set<string>();
  const visit = (node: Expr): void => {
    if (node.kind === "local") names.add(node.name);
    else forEachChild(node, visit);
  };
  visit(block.body);
  for (const name of block.locals) names.delete(name);
  return names;
}

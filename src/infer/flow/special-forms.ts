/** Calls that act like syntax. */
import type { BlockNode, CallNode, Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { callOf } from "../calls/call";
import { invoke } from "../calls/invoke";
import { type Frame, Junction } from "../frame/frame";
import { isSelfCall, RAISERS, words } from "../syntax/shapes";
import { BOOL, NONE, soleAtom, STRING, SYMBOL, UNKNOWN, type Value } from "../values/value";
import { evaluateClosure, runBlock } from "./blocks";
import { evaluateArguments } from "./evaluate-call";
import { watch } from "./exceptions";

const CONSTANT_RESULTS = new Map([
  ["block_given?", BOOL],
  ["__method__", SYMBOL],
  ["__callee__", SYMBOL],
  ["__dir__", STRING],
]);

/** An enumerator raises StopIteration from these. */
const STOP_ITERATION = words("next peek next_values peek_values");

/** Absent for an ordinary call. */
export function evaluateSpecialForm(frame: Frame, node: CallNode): Value | undefined {
  const { receiver, name } = node;
  const block = node.block?.kind === "block" ? node.block : undefined;
  for (const plugin of frame.program.plugins) {
    const value = plugin.specialForm?.(frame, node);
    if (value) return value;
  }
  if (receiver) {
    const path = receiver.kind === "constant" && !receiver.base && receiver.path.replace(/^::/, "");
    if (path === "Proc" && name === "new" && block) return evaluateClosure(frame, block, "proc");
    if (path !== "Kernel") return undefined;
  }
  const isForm = block ? name === "loop" || name === "lambda" || name === "proc" : RAISERS.has(name);
  if (!isForm) return CONSTANT_RESULTS.get(name);
  const self = soleAtom(frame.self);
  if (!receiver && self && frame.program.dispatch.targetOf(self, name).found?.model) return undefined;
  if (!block) return evaluateRaise(frame, node);

  return name === "loop"
    ? evaluateEndlessLoop(frame, block)
    : evaluateClosure(frame, block, name === "proc" ? name : "lambda");
}

function evaluateRaise(frame: Frame, node: CallNode): Value {
  const { name, positional, keywords } = evaluateArguments(frame, node);
  const exception = positional[0]?.value;
  if (exception && name !== "throw" && soleAtom(exception)?.side === "singleton") {
    const construction = callOf("new", node, positional.slice(1, 2));
    construction.keywords = keywords;
    invoke(frame, exception, construction);
  }
  return frame.halt();
}

/** Looks into the methods that the code calls on `self` too, but not into those that they call. */
function mayStopIteration(node: Expr, frame?: Frame): boolean {
  let found =
    node.kind === "call"
      ? STOP_ITERATION.has(node.name)
      : node.kind === "constant" && node.path.endsWith("StopIteration");
  const self = frame && isSelfCall(node) && soleAtom(frame.self);
  const callee = self && frame.program.dispatch.targetOf(self, node.name).found?.routine;
  if (callee && callee.code) {
    frame.program.solver.consult?.(callee);
    found ||= mayStopIteration(callee.code);
  }
  forEachChild(node, (child) => void (found ||= mayStopIteration(child, frame)));
  return found;
}

function evaluateEndlessLoop(frame: Frame, block: BlockNode): Value {
  const end = new Junction();
  const returns = frame.returned.length;
  const run = (): void =>
    void runBlock(
      frame,
      block,
      { yielded: () => NONE, self: undefined, isLambda: false, feedsBack: false },
      end,
    );
  // StopIteration ends it too, as it must where there is no other way out.
  if (mayStopIteration(block.body, frame)) end.arrive(watch(frame, run), UNKNOWN);
  else run();
  if (end.value.length === 0 && frame.returned.length === returns) end.arrive(frame.state, UNKNOWN);
  return frame.resume(end);
}

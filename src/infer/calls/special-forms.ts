/** Calls that act like syntax. */
import { pathOf } from "../../annotations/sorbet/calls";
import type { BlockNode, CallNode } from "../../ruby/ast";
import { evaluateClosure, runBlock } from "../flow/blocks";
import { type Frame, Junction } from "../flow/frame";
import { RAISERS } from "../syntax/shapes";
import { BOOL, NONE, soleAtom, STRING, SYMBOL, UNKNOWN, type Value } from "../values/value";
import { callOf } from "./call";
import { evaluateArguments } from "./evaluate-call";
import { invoke } from "./invoke";
import { evaluateAssertion } from "./sorbet";

const CONSTANT_RESULTS = new Map([
  ["block_given?", BOOL],
  ["__method__", SYMBOL],
  ["__callee__", SYMBOL],
  ["__dir__", STRING],
]);

/** Absent for an ordinary call. */
export function evaluateSpecialForm(frame: Frame, node: CallNode): Value | undefined {
  const { receiver, name } = node;
  const block = node.block?.kind === "block" ? node.block : undefined;
  if (receiver) {
    if (receiver.kind !== "constant") return undefined;
    const path = pathOf(receiver);
    if (path === "T") return evaluateAssertion(frame, node);
    if (path === "Proc" && name === "new" && block) return evaluateClosure(frame, block, "proc");
    if (path !== "Kernel") return undefined;
  }
  const isForm = block
    ? name === "loop" || name === "lambda" || name === "proc" || name === "sig"
    : RAISERS.has(name);
  if (!isForm) return CONSTANT_RESULTS.get(name);
  const self = soleAtom(frame.self);
  if (!receiver && self && frame.program.dispatch.targetOf(self, name).found?.model) return undefined;
  if (!block) return evaluateRaise(frame, node);
  if (name === "sig") return UNKNOWN;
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

function evaluateEndlessLoop(frame: Frame, block: BlockNode): Value {
  const end = new Junction();
  const returns = frame.returned.length;
  runBlock(frame, block, { yielded: () => NONE, self: undefined, isLambda: false, feedsBack: false }, end);
  // With no way out in sight, it is ended by StopIteration.
  if (end.value.length === 0 && frame.returned.length === returns) end.arrive(frame.state, UNKNOWN);
  return frame.resume(end);
}

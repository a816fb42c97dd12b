/** Assignments in all their forms. */
import { intern } from "../../../wasm/intern";
import { SIDES } from "../../rbs/types";
import type { AssignNode, CallNode, DestructureNode, Expr, Target, VariableNode } from "../../ruby/ast";
import { argumentOf, type Call, callOf, redirected } from "../calls/call";
import { invoke } from "../calls/invoke";
import { type Frame, Junction } from "../frame/frame";
import { noteHandover } from "../frame/narrowing";
import { variableOf } from "../frame/reads";
import { IS_SET, joinStates, withField } from "../frame/state";
import { noteArrival } from "../stated/arrivals";
import { arrayOf, falsy, join, joinMap, NIL, truthy, UNKNOWN, type Value } from "../values/value";
import { test } from "./conditions";
import { evaluate, use } from "./evaluate";
import { evaluateArguments, evaluateReceiver } from "./evaluate-call";

export function evaluateAssignment(frame: Frame, node: AssignNode): Value {
  const { target, operator } = node;
  if (target.kind === "constant" && frame.program.claimed.has(node.value)) return UNKNOWN;
  if (operator === undefined || target.kind === "destructure") return assignValue(frame, node);
  if (target.kind === "call") return updateThroughCall(frame, node, target, operator);
  if (operator !== "||" && operator !== "&&") {
    const value = operate(frame, node, operator, evaluate(frame, target));
    assign(frame, target, value);
    return value;
  }
  const { value, yes, no } = test(frame, target);
  const done = new Junction();
  if (operator === "||") done.arrive(yes, truthy(value));
  else done.arrive(no, value === UNKNOWN ? UNKNOWN : falsy(value));
  frame.state = operator === "||" ? no : yes;
  const assigned = assignValue(frame, node);
  done.arrive(frame.state, assigned);
  return frame.resume(done);
}

function assignValue(frame: Frame, node: AssignNode): Value {
  const { target, value: source } = node;
  const value = frame.program.boxes.track(frame.task.cast(node, use(frame, source)), node);
  if (target.kind === "local" && value === UNKNOWN && source.kind === "call") {
    (frame.readers ??= new Map()).set(target.name, source.name);
  }
  if (target.kind === "ivar" && source.kind === "local")
    noteHandover(frame, source, variableOf(frame, target));
  const prose =
    target.kind === "ivar" || target.kind === "cvar" ? variableOf(frame, target)?.prose : undefined;
  if (prose) noteArrival(frame, prose, source, value);
  if (frame.reachable) assign(frame, target, value);
  return value;
}

function operate(frame: Frame, node: AssignNode, operator: string, left: Value): Value {
  const operand = { value: use(frame, node.value), node: node.value };
  return frame.program.boxes.track(invoke(frame, left, callOf(operator, node, [operand])), node);
}

/** `a.b ||= c` and `a[i] += c`. */
function updateThroughCall(frame: Frame, node: AssignNode, target: CallNode, operator: string): Value {
  const receiver = evaluateReceiver(frame, target);
  const reader = evaluateArguments(frame, target);
  const current = invoke(frame, receiver, reader);
  frame.program.noteUsed(target.name);
  const skipped = frame.state;
  const isLogical = operator === "||" || operator === "&&";
  const value = isLogical
    ? frame.program.boxes.track(use(frame, node.value), node)
    : operate(frame, node, operator, current);
  invoke(frame, receiver, writerOf(reader, value));
  const result = target.safe ? join(value, NIL) : value;
  if (!isLogical) return result;
  frame.state = joinStates(skipped, frame.state);
  return join(operator === "||" || current === UNKNOWN ? truthy(current) : falsy(current), result);
}

function writerOf(reader: Call, value: Value): Call {
  return redirected(
    reader,
    intern(`${reader.name}=`),
    [...reader.positional, argumentOf(value)],
    reader.isDirect,
  );
}

export function assign(frame: Frame, target: Target, value: Value): void {
  switch (target.kind) {
    case "local":
      return frame.assign(target.name, value);
    case "ivar":
    case "cvar":
    case "global":
      return assignVariable(frame, target, value);
    case "destructure":
      return destructure(frame, target, value, assign);
    case "call": {
      const receiver = evaluateReceiver(frame, target);
      invoke(frame, receiver, writerOf(evaluateArguments(frame, target), value));
      return;
    }
    case "constant":
      frame.program.boxes.escape(value);
  }
}

function assignVariable(frame: Frame, target: VariableNode, value: Value): void {
  const { storage, boxes } = frame.program;
  const variable = variableOf(frame, target);
  if (variable) storage.write(variable, value);
  else {
    assignElsewhere(frame, target);
    boxes.escape(value);
  }
  if (target.kind !== "ivar") return;
  frame.forgetTestedCalls();
  // Where an annotation knows better than the assigned value, later reads ask the variable.
  const known = variable?.given && value === UNKNOWN ? IS_SET : value;
  frame.state = withField(frame.state, frame.fieldIndex(target.name), known);
  frame.rescue?.arrive(frame.state);
}

/** An assignment where `self` is unknown. */
function assignElsewhere({ program, routine, task }: Frame, { name }: VariableNode): void {
  const { variables, project, storage } = program;
  // A block in a class's body is most likely run on that class or on its instances.
  const home = !routine && task.site.owner && project.moduleOf(task.site.owner);
  if (!home) return storage.writeAnyNamed(name);
  for (const side of SIDES) {
    const variable = variables.find({ name: home.name, side }, name);
    if (variable) storage.write(variable, UNKNOWN);
  }
}

/** The element that destructuring puts at a position; a negative one counts from the end. */
export function itemAt({ program: { boxes } }: Frame, value: Value, position: number): Value {
  return joinMap(value, (atom) => {
    if (atom.name === "::NilClass") return NIL;
    if (atom.name !== "::Array") return UNKNOWN;
    const items = boxes.itemsOf(atom);
    return items ? (items.at(position) ?? NIL) : join(boxes.elementsOf([atom]), NIL);
  });
}

export function destructure(
  frame: Frame,
  { before, rest, after }: DestructureNode,
  value: Value,
  bind: (frame: Frame, target: Target, value: Value) => void,
): void {
  const elements = (): Value => frame.program.boxes.elementsOf(value);
  before.forEach((target, index) => bind(frame, target, itemAt(frame, value, index)));
  if (typeof rest !== "boolean") bind(frame, rest, freshArray(frame, elements(), rest));
  for (const target of after) bind(frame, target, join(elements(), NIL));
}

function freshArray(frame: Frame, element: Value, place: Expr | DestructureNode): Value {
  return place.kind === "destructure" ? arrayOf(element) : frame.program.boxes.track(arrayOf(element), place);
}

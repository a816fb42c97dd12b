/** Gives each expression its value, and moves the frame's state past it. */
import type { ConstantNode, Expr } from "../../ruby/ast";
import type { Frame } from "../frame/frame";
import { readConstant, readLocal, readVariable } from "../frame/reads";
import { joinStates, UNREACHABLE } from "../frame/state";
import { noteOutcome } from "../stated/arrivals";
import {
  atomOf,
  FALSE,
  FLOAT,
  INTEGER,
  join,
  NEVER,
  NIL,
  STRING,
  SYMBOL,
  TRUE,
  UNKNOWN,
  type Value,
} from "../values/value";
import { evaluateAssignment } from "./assignments";
import { evaluateClosure } from "./blocks";
import { evaluateCase, evaluateIf, evaluateMatch } from "./branches";
import { evaluateArray, evaluateHash, evaluateRange } from "./collections";
import { test } from "./conditions";
import { evaluateCall, evaluateSuper, evaluateYield } from "./evaluate-call";
import { evaluateBegin } from "./exceptions";
import { evaluateFor, evaluateLoop } from "./loops";
import { evaluateElsewhere, evaluateSingletonClass, evaluateStrayDef } from "./stray-methods";

const OPTIONAL_STRING = join(STRING, NIL);

const RATIONAL: Value = [atomOf("::Rational")];
const COMPLEX: Value = [atomOf("::Complex")];
const REGEXP: Value = [atomOf("::Regexp")];

export function evaluate(frame: Frame, node: Expr): Value {
  switch (node.kind) {
    case "call":
      return frame.task.cast(node, evaluateCall(frame, node));
    case "local":
      return readLocal(frame, node.name);
    case "integer":
      return INTEGER;
    case "string":
      return STRING;
    case "assign":
      return evaluateAssignment(frame, node);
    case "constant":
      return evaluateConstant(frame, node);
    case "if":
      return evaluateIf(frame, node);
    case "nil":
      return NIL;
    case "sequence":
      return evaluateSequence(frame, node.statements);
    case "ivar":
      return readVariable(frame, node);
    case "symbol":
      // Any symbol may end up naming a callback.
      frame.program.callers.openNamed(node.value);
      return SYMBOL;
    case "def":
      evaluateStrayDef(frame, node);
      return SYMBOL;
    case "self":
      return frame.self;
    case "true":
      return TRUE;
    case "false":
      return FALSE;

    case "interpolated":
      for (const part of node.parts) use(frame, part);
      return node.of === "regexp" ? REGEXP : node.of === "symbol" ? SYMBOL : STRING;
    case "array":
      return evaluateArray(frame, node.elements, node);
    case "splat":
      return evaluateArray(frame, [node], node);
    case "hash":
      return evaluateHash(frame, node);
    case "range":
      return evaluateRange(frame, node);
    case "and":
    case "or": {
      const { value, yes, no } = test(frame, node);
      frame.state = joinStates(yes, no);
      return value;
    }
    case "case":
      return evaluateCase(frame, node);
    case "match":
      return evaluateMatch(frame, node);
    case "loop":
      return evaluateLoop(frame, node);
    case "for":
      return evaluateFor(frame, node);
    case "begin":
      return evaluateBegin(frame, node);
    case "return":
    case "break":
    case "next": {
      const value = evaluate(frame, node.value);
      if (frame.jumps[node.kind] === frame.exit || (node.kind === "break" && node.value.kind !== "nil"))
        frame.returned.push(node.value);
      if (frame.jumps[node.kind] === frame.exit) noteOutcome(frame, frame.routine?.prose, node.value, value);
      frame.jumps[node.kind].arrive(frame.state, value);
      return frame.halt();
    }
    case "retry":
      frame.jumps.retry.arrive(frame.state);
      return frame.halt();
    case "redo":
      frame.jumps.next.arrive(frame.state);
      return frame.halt();
    case "block":
      return evaluateClosure(frame, node, "lambda");
    case "super":
      return evaluateSuper(frame, node);
    case "yield":
      return evaluateYield(frame, node.args);
    case "defined":
      return OPTIONAL_STRING;
    case "capture": {
      const value = evaluate(frame, node.call);
      for (const name of node.names) frame.assign(name, OPTIONAL_STRING);
      return value;
    }
    case "cvar":
    case "global":
      return readVariable(frame, node);
    case "float":
      return FLOAT;
    case "rational":
      return RATIONAL;
    case "imaginary":
      return COMPLEX;
    case "class":
    case "module":
      evaluateElsewhere(frame, node.body);
      return UNKNOWN;
    case "singletonClass":
      evaluateSingletonClass(frame, node);
      return UNKNOWN;
    case "alias":
    case "undef":
      return NIL;
    case "opaque":
      for (const child of node.children) evaluate(frame, child);
      return UNKNOWN;
    case "forwardedArguments":
      return UNKNOWN;
  }
}

export function evaluateConstant(frame: Frame, node: ConstantNode): Value {
  if (node.base) use(frame, node.base);
  return readConstant(frame, node);
}

/** Evaluates an expression whose value is put to use. */
export function use(frame: Frame, node: Expr): Value {
  const { kind } = node;
  if (kind === "local") return readLocal(frame, node.name);
  if (kind === "super" && frame.routine) frame.program.noteUsed(frame.routine.name);
  if (kind !== "call") return evaluate(frame, node);
  frame.program.noteUsed(node.name);
  return frame.task.cast(node, evaluateCall(frame, node));
}

/** Like `use`, where a symbol is only compared and so names no method. */
export function useAsData(frame: Frame, node: Expr): Value {
  return node.kind === "symbol" ? SYMBOL : use(frame, node);
}

export function evaluateSequence(frame: Frame, statements: readonly Expr[]): Value {
  let value = NIL;
  for (const statement of statements) {
    value = evaluate(frame, statement);
    if (frame.state === UNREACHABLE) return NEVER;
  }
  return value;
}

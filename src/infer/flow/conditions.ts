/** Evaluates an expression as a condition, which leaves one state for each answer. */
import type { CallNode, Expr, LogicalNode } from "../../ruby/ast";
import { isSelfCall, literalText } from "../syntax/shapes";
import { BOOL, falsy, join, NIL, nilPart, nonNil, truthy, UNKNOWN, type Value } from "../values/value";
import { evaluate, evaluateSequence, use } from "./evaluate";
import type { Frame } from "./frame";
import { allowFor, instancesOf, moduleIn, narrow, otherThan } from "./narrowing";
import { readConstant } from "./reads";
import { IS_SET, joinStates, type State, UNREACHABLE, withField } from "./state";

export interface Outcome {
  value: Value;
  yes: State;
  no: State;
}

/** Leaves the frame's own state undecided: the caller picks one. */
export function test(frame: Frame, node: Expr): Outcome {
  switch (node.kind) {
    case "and":
    case "or":
      return testLogical(frame, node);
    case "call":
      return testCall(frame, node);
    case "true":
      return { value: evaluate(frame, node), yes: frame.state, no: UNREACHABLE };
    case "defined":
      return testDefined(
        frame,
        evaluate(frame, node),
        node.value.kind === "ivar" ? node.value.name : undefined,
      );
    case "sequence": {
      evaluateSequence(frame, node.statements.slice(0, -1));
      return test(frame, node.statements.at(-1) ?? { kind: "nil" });
    }
    default:
      return testTruth(frame, node);
  }
}

function testTruth(frame: Frame, node: Expr): Outcome {
  // Asking whether there is a block does not give it away.
  const value = node.kind === "local" ? frame.local(node.name) : evaluate(frame, node);
  const { state } = frame;
  if (value !== UNKNOWN && value.length > 0 && falsy(value).length === 0) allowFor(frame, node, NIL);
  const no = value === UNKNOWN || node.kind === "ivar" ? state : narrow(frame, state, node, falsy);
  return { value, yes: narrow(frame, state, node, truthy), no };
}

function testLogical(frame: Frame, node: LogicalNode): Outcome {
  const left = test(frame, node.left);
  frame.state = node.kind === "and" ? left.yes : left.no;
  const right = test(frame, node.right);
  if (node.kind === "and") {
    return { value: join(falsy(left.value), right.value), yes: right.yes, no: joinStates(left.no, right.no) };
  }
  return { value: join(truthy(left.value), right.value), yes: joinStates(left.yes, right.yes), no: right.no };
}

function testDefined(frame: Frame, value: Value, field: string | undefined): Outcome {
  const { state } = frame;
  const index = field === undefined ? undefined : frame.fieldIndex(field);
  const yes = index === undefined ? state : withField(state, index, state.fields[index] ?? IS_SET);
  return { value, yes, no: state };
}

function testCall(frame: Frame, node: CallNode): Outcome {
  const { receiver, name, args } = node;
  if (name === "!" && receiver) {
    const { yes, no } = test(frame, receiver);
    return { value: BOOL, yes: no, no: yes };
  }
  const value = use(frame, node);
  const argument = args[0];
  if (node.safe) return { value, yes: narrow(frame, frame.state, receiver, nonNil), no: frame.state };
  switch (name) {
    case "nil?":
      return testNil(frame, value, receiver);
    case "==":
    case "!=": {
      if (argument?.kind !== "nil") break;
      const outcome = testNil(frame, value, receiver);
      return name === "==" ? outcome : { value, yes: outcome.no, no: outcome.yes };
    }
    case "is_a?":
    case "kind_of?":
      return testClass(frame, value, receiver, argument);
    case "instance_of?":
      return { value, yes: testClass(frame, value, receiver, argument).yes, no: frame.state };
    case "===":
      return testClass(frame, value, argument, receiver);
    case "respond_to?":
      allowFor(frame, receiver, UNKNOWN);
      break;
    case "present?":
      return { value, yes: narrow(frame, frame.state, receiver, nonNil), no: frame.state };
    case "blank?":
      return { value, yes: frame.state, no: narrow(frame, frame.state, receiver, nonNil) };
    case "block_given?": {
      const block = frame.routine?.blockName;
      const { yes, no } = block ? testTruth(frame, { kind: "local", name: block }) : either(frame, value);
      return { value, yes, no };
    }
    case "instance_variable_defined?":
      return testDefined(frame, value, isSelfCall(node) ? literalText(argument) : undefined);
  }
  return either(frame, value);
}

function either({ state }: Frame, value: Value): Outcome {
  return { value, yes: state, no: state };
}

function testNil(frame: Frame, value: Value, subject: Expr | undefined): Outcome {
  const { state } = frame;
  allowFor(frame, subject, NIL);
  const yes = subject?.kind === "ivar" ? state : narrow(frame, state, subject, nilPart);
  return { value, yes, no: narrow(frame, state, subject, nonNil) };
}

function testClass(frame: Frame, value: Value, subject: Expr | undefined, tested: Expr | undefined): Outcome {
  if (tested?.kind !== "constant") return either(frame, value);
  const { program, state } = frame;
  const testedValue = readConstant(frame, tested);
  const name = moduleIn(testedValue);
  if (name || testedValue === UNKNOWN) allowFor(frame, subject, UNKNOWN);
  if (!name) {
    const yes = testedValue === UNKNOWN ? narrow(frame, state, subject, () => UNKNOWN) : state;
    return { value, yes, no: state };
  }
  return {
    value,
    yes: narrow(frame, state, subject, (all) => instancesOf(program, all, name)),
    no: narrow(frame, state, subject, (all) => otherThan(program, all, name)),
  };
}

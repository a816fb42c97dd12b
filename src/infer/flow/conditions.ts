/** Evaluates an expression as a condition, which leaves one state for each answer. */
import type { CallNode, Expr, LogicalNode } from "../../ruby/ast";
import { literalText } from "../../ruby/shapes";
import type { Frame } from "../frame/frame";
import { instancesOf, moduleIn, narrow, noteTest, otherThan } from "../frame/narrowing";
import { withElement } from "../frame/present-calls";
import { readConstant } from "../frame/reads";
import { IS_SET, joinStates, type State, UNREACHABLE, withField } from "../frame/state";
import { isSelfCall, words } from "../syntax/shapes";
import {
  BOOL,
  falsy,
  isBoolean,
  isNil,
  join,
  NIL,
  nilPart,
  nonNil,
  soleAtom,
  truthy,
  UNKNOWN,
  type Value,
} from "../values/value";
import { evaluate, evaluateConstant, evaluateSequence, use } from "./evaluate";

const PRESENT_LITERALS = words("string symbol interpolated integer float true");
const SIZES = words("size length count");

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
  if (value !== UNKNOWN && value.length > 0 && !value.some(isBoolean)) noteTest(frame, node, NIL);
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
  if (node.safe)
    return whereTrue(frame, value, [node], name === "any?" ? withElement(frame, receiver) : frame.state);
  switch (name) {
    case "nil?":
      return testNil(frame, value, receiver);
    case "==":
    case "eql?":
    case "equal?":
      return testEquality(frame, value, receiver, argument);
    case "!=":
      return negated(testEquality(frame, value, receiver, argument));
    case ">":
    case ">=":
    case "<":
    case "<=": {
      // One of the two answers says that the receiver is at least this.
      const step = name === ">" || name === "<=" ? 1 : 0;
      const least = argument?.kind === "integer" ? (argument.value ?? 0) + step : 0;
      const outcome = whereTrue(frame, value, [], least > 0 ? withSize(frame, receiver) : frame.state);
      return name.startsWith("<") ? negated(outcome) : outcome;
    }
    case "positive?":
      return whereTrue(frame, value, [], withSize(frame, receiver));
    case "zero?":
      return { value, yes: frame.state, no: withSize(frame, receiver) };
    case "any?":
    case "one?":
      return whereTrue(frame, value, [], withElement(frame, receiver));
    case "none?":
    case "empty?":
      return { value, yes: frame.state, no: withElement(frame, receiver) };
    case "=~":
    case "match?":
      return whereTrue(frame, value, [receiver, isRegexp(frame, receiver) ? argument : undefined]);
    case "include?":
    case "member?":
    case "key?":
    case "has_key?":
      return whereTrue(
        frame,
        value,
        lacksNil(frame, receiver) ? [argument] : [],
        withElement(frame, receiver, argument),
      );
    case "is_a?":
    case "kind_of?":
      return testClass(frame, value, receiver, argument);
    case "instance_of?":
      return { value, yes: testClass(frame, value, receiver, argument).yes, no: frame.state };
    case "===":
      return testClass(frame, value, argument, receiver);

    case "block_given?": {
      const block = frame.routine?.blockName;
      const { yes, no } = block ? testTruth(frame, { kind: "local", name: block }) : either(frame, value);
      return { value, yes, no };
    }
    case "instance_variable_defined?":
      return testDefined(frame, value, isSelfCall(node) ? literalText(argument) : undefined);
  }
  for (const { answersOfNil } of frame.program.plugins) {
    const answer = answersOfNil?.get(name);
    if (answer === undefined) continue;
    const present = narrow(frame, frame.state, receiver, nonNil);
    return answer ? { value, yes: frame.state, no: present } : { value, yes: present, no: frame.state };
  }
  return value.some(isNil) ? whereTrue(frame, value, [node]) : either(frame, value);
}

/** For a test whose truth shows that some expressions are not nil. */
function whereTrue(
  frame: Frame,
  value: Value,
  present: readonly (Expr | undefined)[],
  state = frame.state,
): Outcome {
  return {
    value,
    yes: present.reduce((yes: State, node) => narrow(frame, yes, node, nonNil), state),
    no: frame.state,
  };
}

function negated({ value, yes, no }: Outcome): Outcome {
  return { value, yes: no, no: yes };
}

function testEquality(frame: Frame, value: Value, left: Expr | undefined, right: Expr | undefined): Outcome {
  if (right?.kind === "nil") return testNil(frame, value, left);
  if (right?.kind === "integer" && right.value === 0)
    return { value, yes: narrow(frame, frame.state, left, nonNil), no: withSize(frame, left) };
  const state = right?.kind === "integer" && right.value ? withSize(frame, left) : frame.state;
  return whereTrue(
    frame,
    value,
    [isNeverNil(frame, right) ? left : undefined, isNeverNil(frame, left) ? right : undefined],
    state,
  );
}

/** The state in which a call such as `list.size` has given more than zero. */
function withSize(frame: Frame, node: Expr | undefined): State {
  return node?.kind === "call" && SIZES.has(node.name) && !node.safe
    ? withElement(frame, node.receiver)
    : frame.state;
}

/** The value of an operand that can be had again without evaluating any code. */
function peek(frame: Frame, node: Expr | undefined): Value {
  if (node?.kind === "local") return frame.local(node.name);
  return node?.kind === "constant" ? readConstant(frame, node) : UNKNOWN;
}

function isRegexp(frame: Frame, node: Expr | undefined): boolean {
  return node?.kind === "interpolated"
    ? node.of === "regexp"
    : soleAtom(peek(frame, node))?.name === "::Regexp";
}

function isNeverNil(frame: Frame, node: Expr | undefined): boolean {
  return (node !== undefined && PRESENT_LITERALS.has(node.kind)) || nilPart(peek(frame, node)).length === 0;
}

/** Whether a collection is known to have no nil among its elements or keys. */
function lacksNil(frame: Frame, node: Expr | undefined): boolean {
  if (node?.kind === "array") return node.elements.every((element) => isNeverNil(frame, element));
  return peek(frame, node).every(
    (atom) => nilPart(frame.program.boxes.argumentsOf(atom)[0] ?? UNKNOWN).length === 0,
  );
}

function either({ state }: Frame, value: Value): Outcome {
  return { value, yes: state, no: state };
}

function testNil(frame: Frame, value: Value, subject: Expr | undefined): Outcome {
  const { state } = frame;

  const yes = subject?.kind === "ivar" ? state : narrow(frame, state, subject, nilPart);
  return { value, yes, no: narrow(frame, state, subject, nonNil) };
}

function testClass(frame: Frame, value: Value, subject: Expr | undefined, tested: Expr | undefined): Outcome {
  if (tested?.kind !== "constant") return either(frame, value);
  const { program, state } = frame;
  const testedValue = evaluateConstant(frame, tested);
  const name = moduleIn(testedValue);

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

/** The methods that every value has, and Kernel's functions. */
import { absolute, type Context } from "../context";
import type { MacroCall } from "../macros/invocation";
import {
  areEqual,
  arrayValue,
  booleanValue,
  displayOf,
  elementsOf,
  HOLE,
  integerValue,
  isOfKnownKind,
  stringValue,
  textOf,
  truthOf,
  DYNAMIC,
  type StaticValue,
} from "../static-values";
import { callProc } from "./blocks";
import { format } from "./texts";

const CLASS_OF_KIND: Record<StaticValue["kind"], string | undefined> = {
  nil: "::NilClass",
  true: "::TrueClass",
  false: "::FalseClass",
  integer: "::Integer",
  string: "::String",
  symbol: "::Symbol",
  array: "::Array",
  hash: "::Hash",
  proc: "::Proc",
  module: undefined,
  unknown: undefined,
};

const not = (truth: boolean | undefined): StaticValue =>
  booleanValue(truth === undefined ? undefined : !truth);

export function callObject(
  receiver: StaticValue,
  name: string,
  args: readonly StaticValue[],
  context: Context,
): StaticValue | undefined {
  const [argument = DYNAMIC] = args;
  switch (name) {
    case "freeze":
    case "dup":
    case "clone":
    case "itself":
      return receiver.kind === "module" && name !== "freeze" ? DYNAMIC : receiver;
    case "to_s":
      return stringValue(displayOf(receiver));
    case "inspect":
      return stringValue(inspect(receiver));
    case "!":
      return not(truthOf(receiver));
    case "nil?":
      return isOfKnownKind(receiver) ? booleanValue(receiver.kind === "nil") : DYNAMIC;
    case "==":
      return booleanValue(areEqual(receiver, argument));
    case "!=":
      return not(areEqual(receiver, argument));
    case "===":
      return booleanValue(caseEquals(receiver, argument, context));
    case "is_a?":
    case "kind_of?":
      return booleanValue(caseEquals(argument, receiver, context));
    default:
      return receiver.kind === "integer" && argument.kind === "integer"
        ? calculate(receiver.number, name, argument.number)
        : undefined;
  }
}

/** `pattern === subject`. */
export function caseEquals(
  pattern: StaticValue,
  subject: StaticValue,
  { run: { knowledge } }: Context,
): boolean | undefined {
  // An array may stand for a range or a set, which test membership.
  if (pattern.kind === "array" || pattern.kind === "proc") return undefined;
  if (pattern.kind !== "module") return areEqual(pattern, subject);
  const wanted = knowledge?.nameOf(pattern.owner);
  const path = CLASS_OF_KIND[subject.kind];
  if (!knowledge || wanted === undefined || path === undefined) return undefined;
  if (subject.kind === "array" && (wanted === "::Range" || wanted === "::Set")) return undefined;
  return knowledge.ancestryOf(absolute(path)).ancestors.includes(wanted);
}

function inspect(value: StaticValue): string {
  if (value.kind === "nil") return "nil";
  if (value.kind !== "string" && value.kind !== "symbol") return displayOf(value);
  if (value.text.includes(HOLE)) return HOLE;
  const quoted = JSON.stringify(value.text).replaceAll("#", "\\#");
  if (value.kind === "string") return quoted;
  return /^(?!\d)[\w\P{ASCII}]+[?!=]?$/u.test(value.text) ? `:${value.text}` : `:${quoted}`;
}

function calculate(left: number, operator: string, right: number): StaticValue | undefined {
  switch (operator) {
    case "+":
      return integerValue(left + right);
    case "-":
      return integerValue(left - right);
    case "*":
      return integerValue(left * right);
    case "<":
      return booleanValue(left < right);
    case "<=":
      return booleanValue(left <= right);
    case ">=":
      return booleanValue(left >= right);
    case ">":
      return booleanValue(left > right);
    default:
      return undefined;
  }
}

export function callKernel({ name, args, block, context }: MacroCall): StaticValue | undefined {
  const { frame } = context;
  const [first = DYNAMIC, ...others] = args;
  switch (name) {
    case "raise":
    case "fail":
      frame.jump = { kind: "return", value: DYNAMIC };
      return DYNAMIC;
    case "block_given?":
      return booleanValue(
        frame.call && frame.call.block?.kind !== "unknown" ? frame.call.block !== undefined : undefined,
      );
    case "proc":
    case "lambda":
      return block;
    case "Array":
      return arrayValue(elementsOf(first));
    case "format":
    case "sprintf":
      return format(textOf(first) ?? "%", others);
    default:
      return block?.kind === "proc" && context.run.plugins.some((each) => each.blockRunners?.includes(name))
        ? callProc(block, [], context)
        : undefined;
  }
}

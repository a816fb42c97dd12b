/** Tells what a method is for from how it ends. */
import type { MethodModel } from "../../merge/model";
import type { Expr } from "../../ruby/ast";
import { isVacant, UNKNOWN, type Value } from "../values/value";
import { everyTail, isSelfCall, RAISERS, words } from "./shapes";

/**
 * A `procedure` runs for its effects, and its result is incidental. A `wrapper` returns what its block does.
 * One that `raises` is there to do so.
 */
export type Role = "function" | "procedure" | "wrapper" | "raises";

const OUTPUT = words("puts print printf warn pp");
const ITERATORS = words(`
  each each_with_index each_pair each_key each_value each_line each_char each_byte each_slice each_cons
  reverse_each times upto downto`);
const UPDATES = words("<< push unshift concat clear");
/** Not a predicate, and no operator but `[]=`. */
const NAMES_AN_ACTION = /\w[!=]?$|^\[\]=$/;
const NAMES_A_FAILURE = /raise|fail|error|abort|invalid|unexpected|die|panic|!$/;
const NAMES_AN_OMISSION = /NotImplemented|NoMethod|Abstract/;

/** Whether a method's result is only what its last step happens to give. `exits` are its body and its returns. */
export function isProcedure(
  name: string,
  exits: readonly Expr[],
  result: Value,
  voidCalls: ReadonlySet<Expr> | undefined,
): boolean {
  const isEffect = (tail: Expr): boolean => voidCalls?.has(tail) || isIncidental(tail, name, result);
  for (const exit of exits) if (!everyTail(exit, isEffect)) return false;
  return NAMES_AN_ACTION.test(name);
}

function isIncidental(tail: Expr, method: string, result: Value): boolean {
  const saysNothing = result === UNKNOWN || isVacant(result);
  switch (tail.kind) {
    case "nil":
      return tail.implicit === true;
    case "loop":
    case "for":
      return saysNothing;
    case "assign": {
      const { operator, target } = tail;
      const isMemo =
        operator === "||" || (target.kind === "ivar" && target.name.replace(/^@_?/, "") === method);
      return saysNothing && !isMemo;
    }
    case "call": {
      const { name, receiver, block, assigns } = tail;
      const isOwnCollection = receiver?.kind === "ivar" && result.some(({ args }) => args.length > 0);
      if (assigns) return saysNothing;
      if (block?.kind === "block" && ITERATORS.has(name)) return !result.some(({ relative }) => relative);
      if (UPDATES.has(name)) return saysNothing || isOwnCollection;
      return OUTPUT.has(name) || (isSelfCall(tail) && RAISERS.has(name));
    }
    default:
      return false;
  }
}

export function isWrapper(exits: readonly Expr[], blockName: string | undefined): boolean {
  const callsBlock = (tail: Expr): boolean =>
    tail.kind === "yield" ||
    (tail.kind === "call" &&
      tail.name === "call" &&
      !tail.safe &&
      tail.receiver?.kind === "local" &&
      tail.receiver.name === blockName);
  return exits.every((exit) => everyTail(exit, callsBlock));
}

/** Of a method that never returns: whether that is its purpose. Otherwise it holds a place for an override. */
export function isThereToRaise({ name, visibility }: MethodModel, body: Expr): boolean {
  const leavesOut = (tail: Expr): boolean => {
    let exception = tail.kind === "call" ? tail.args[0] : undefined;
    if (exception?.kind === "call") exception = exception.receiver;
    return exception?.kind === "constant" && NAMES_AN_OMISSION.test(exception.path);
  };
  const hasMessageOnly = body.kind === "call" && body.args.every(({ kind }) => kind === "string");
  const isNamedSo = NAMES_A_FAILURE.test(name) && !(name.endsWith("!") && hasMessageOnly);
  return (
    (isNamedSo || (visibility === "private" && !hasMessageOnly)) &&
    everyTail(body, (tail) => !leavesOut(tail))
  );
}

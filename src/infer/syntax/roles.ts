/** Tells what a method is for from how it ends. */
import type { MethodModel } from "../../model/model";
import type { Expr, Target } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { isVacant, UNKNOWN, type Value } from "../values/value";
import { isAdder } from "./local-uses";
import { everyTail, isSelfCall, RAISERS, words } from "./shapes";

/**
 * A `procedure` runs for its effects, and its result is incidental. A `wrapper` returns what its block does,
 * and an `identity` one of its arguments. One that `raises` is there to do so.
 */
export type Role = "function" | "procedure" | "wrapper" | "identity" | "raises";

const OUTPUT = words("puts print printf warn pp");
export const ITERATORS = words(`
  each each_with_index each_pair each_key each_value each_line each_char each_byte each_slice each_cons
  reverse_each times upto downto`);
const UPDATES = words("<< push unshift concat clear");
/** Not a predicate, and no operator but `[]=`. */
const NAMES_AN_ACTION = /[\w\P{ASCII}][!=]?$|^\[\]=$/u;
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

/** Whether every exit gives the block's result: at once, under a lock, or from a local that only keeps it. */
export function isWrapper(exits: readonly Expr[], blockName: string | undefined): boolean {
  const callsBlock = (tail: Expr): boolean => {
    if (tail.kind !== "call" || tail.safe) return tail.kind === "yield";
    const { name, receiver, block } = tail;
    if (name === "synchronize" && block?.kind === "block") return everyTail(block.body, callsBlock);
    return name === "call" && receiver?.kind === "local" && receiver.name === blockName;
  };
  if (exits.every((exit) => everyTail(exit, callsBlock))) return true;
  const [body] = exits;
  const keeping =
    body && certainStatements(body).find((each) => each.kind === "assign" && callsBlock(each.value));
  if (keeping?.kind !== "assign" || keeping.operator || keeping.target.kind !== "local") return false;
  return returnedLocal(exits, () => false, keeping) === keeping.target.name;
}

/** Those that have run whenever the code comes to its end. */
function certainStatements(node: Expr): Expr[] {
  if (node.kind === "sequence") return node.statements.flatMap(certainStatements);
  return node.kind === "begin" && node.rescues.length === 0 ? certainStatements(node.body) : [node];
}

/**
 * The local that every exit gives, where the body asks nothing of it: it is only returned, yielded, or kept in an
 * instance variable that `takesAnything`. Nothing assigns it but `origin`.
 */
export function returnedLocal(
  exits: readonly Expr[],
  takesAnything: (variable: string) => boolean,
  origin?: Expr,
): string | undefined {
  const names = new Set<string>();
  const [body] = exits;
  const isLocal = (tail: Expr): boolean => tail.kind === "local" && names.add(tail.name).size === 1;
  if (!body || !exits.every((exit) => everyTail(exit, isLocal))) return undefined;
  const [name] = names;
  const isIt = (node: Expr): boolean => node.kind === "local" && node.name === name;
  const keeps = (place: Target | Expr | undefined): boolean =>
    place?.kind === "ivar" && takesAnything(place.name);
  const asksNothing = (node: Expr): boolean => {
    if (node === origin) return true;
    let mayHoldIt = ["sequence", "return", "yield", "begin", "if"].includes(node.kind);
    if (node.kind === "assign") mayHoldIt = !node.operator && keeps(node.target);
    else if (node.kind === "call") mayHoldIt = isAdder(node.name) && keeps(node.receiver);
    else if (node.kind === "super" ? !node.args : node.kind === "block" && node.locals.includes(name ?? ""))
      return false;
    let holds = true;
    forEachChild(node, (child) => void (holds &&= isIt(child) ? mayHoldIt : asksNothing(child)));
    return holds;
  };
  return asksNothing(body) ? name : undefined;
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

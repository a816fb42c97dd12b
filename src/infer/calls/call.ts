/** A call whose arguments have been evaluated. */
import type { BlockNode, Expr } from "../../ruby/ast";
import type { Frame, Junction } from "../frame/frame";
import { hasBoxes } from "../values/boxes";
import { NEVER, UNKNOWN, type Value, type Yielded } from "../values/value";

export interface Argument {
  value: Value;
  node: Expr | undefined;
}

export interface Keywords {
  named: ReadonlyMap<string, Argument>;
  /** There may be others, as with `**options`. */
  open: boolean;
  /** What a method that takes no keywords gets instead. */
  hash: Argument;
}

/** One method's use of a block. The block is evaluated once for all the methods that a call may reach. */
export interface BlockConsumer {
  yielded: (result: Value) => Yielded;
  /** What the call gives, once the block's result is known. */
  returns: (result: Value) => Value;
  /** What it gives the block may depend on the block's result. */
  feedsBack: boolean;
  /** Set where it runs the block with another `self`. */
  self: Value | undefined;
  /** It is a declared method, which is known to leave `self` alone. */
  isDeclared: boolean;
}

export interface BlockRun {
  /** What the block is given, once it has returned `result`. */
  yielded: (result: Value) => Yielded;
  /** Set where it runs with another `self`. */
  self: Value | undefined;
  /** `return` leaves only the block. */
  isLambda: boolean;
  feedsBack: boolean;
}

type BlockSource =
  /** `run` evaluates it and gives its result; `break` leads to `end`. */
  | {
      kind: "literal";
      node: BlockNode;
      run: (frame: Frame, node: BlockNode, how: BlockRun, end: Junction) => Value;
    }
  | { kind: "symbol"; name: string }
  /** The current method's own block, or some other object. */
  | { kind: "own" | "other" };

export interface BlockArgument {
  source: BlockSource;
  /** False where it may be nil. */
  certain: boolean;
  consumers: BlockConsumer[];
}

export interface Call {
  name: string;
  node: Expr;
  /** False where `node` only leads to it, as `new` leads to `initialize`. */
  isDirect: boolean;
  receiverNode: Expr | undefined;
  /** It may reach private methods. */
  onSelf: boolean;
  /** Those before the first splat. */
  positional: readonly Argument[];
  /** Any of the arguments from the first splat on. */
  spread: Value | undefined;
  keywords: Keywords | undefined;
  block: BlockArgument | undefined;
}

export const UNKNOWN_KEYWORDS: Keywords = { named: new Map(), open: true, hash: argumentOf(UNKNOWN) };

export function argumentOf(value: Value): Argument {
  return { value, node: undefined };
}

/** A call that Ruby makes on the code's behalf. */
export function callOf(name: string, node: Expr, positional: readonly Argument[]): Call {
  return {
    name,
    node,
    isDirect: false,
    receiverNode: undefined,
    onSelf: false,
    positional,
    spread: undefined,
    keywords: undefined,
    block: undefined,
  };
}

/** The call that another leads to. Calls are never spread, for the reason that atoms are not. */
export function redirected(
  call: Call,
  name: string,
  positional: readonly Argument[],
  isDirect: boolean,
): Call {
  const { node, receiverNode, onSelf, spread, keywords, block } = call;
  return { name, node, isDirect, receiverNode, onSelf, positional, spread, keywords, block };
}

/** The positional arguments as a method sees them. */
export function positionalFor(
  { positional, keywords, spread }: Call,
  takesKeywords: boolean,
): readonly Argument[] {
  return keywords && !takesKeywords && !spread ? [...positional, keywords.hash] : positional;
}

export function argumentsIn({ positional, keywords }: Call): readonly Argument[] {
  return keywords ? [...positional, ...keywords.named.values()] : positional;
}

export function passesCollection({ positional, keywords }: Call): boolean {
  for (const { value } of positional) if (hasBoxes(value)) return true;
  if (keywords) for (const { value } of keywords.named.values()) if (hasBoxes(value)) return true;
  return false;
}

/** Says what the call's block is given, for a method whose result does not depend on it. */
export function offerBlock({ block }: Call, yielded: Yielded, self?: Value): void {
  block?.consumers.push(yielded || self ? giving(yielded, self) : UNKNOWN_CONSUMER);
}

function giving(yielded: Yielded, self: Value | undefined): BlockConsumer {
  return { isDeclared: false, feedsBack: false, self, yielded: () => yielded, returns: () => NEVER };
}

const UNKNOWN_CONSUMER = giving(undefined, undefined);

/** For a core method that is handled apart from its signature. */
export function consumeBlock({ block }: Call, yielded: Yielded, returns: BlockConsumer["returns"]): void {
  block?.consumers.push({
    isDeclared: true,
    feedsBack: false,
    self: undefined,
    yielded: () => yielded,
    returns,
  });
}

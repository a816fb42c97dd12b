/** The value of code that ends in literals, read off its text. */
import type { Expr } from "../../ruby/ast";
import { everyTail } from "../syntax/shapes";
import {
  arrayOf,
  atomOf,
  FALSE,
  FLOAT,
  generic,
  hashOf,
  INTEGER,
  join,
  joinMap,
  NEVER,
  NIL,
  PROC,
  STRING,
  SYMBOL,
  TRUE,
  tupleOf,
  UNKNOWN,
  type Value,
} from "../values/value";

const SCALARS: Partial<Record<Expr["kind"], Value>> = {
  nil: NIL,
  true: TRUE,
  false: FALSE,
  integer: INTEGER,
  float: FLOAT,
  rational: [atomOf("::Rational")],
  imaginary: [atomOf("::Complex")],
  string: STRING,
  symbol: SYMBOL,
  block: PROC,
};
const TEXTS = { string: STRING, command: STRING, symbol: SYMBOL, regexp: [atomOf("::Regexp")] };

/** Unknown unless every path ends in a literal. What `mayChange` holds is unknown too, unless it is frozen or `keepsParts`. */
export function literalValue(code: Expr | undefined, mayChange: boolean, keepsParts = !mayChange): Value {
  let value = code ? NEVER : UNKNOWN;
  everyTail(code, (tail) => (value = join(value, valueOf(tail, mayChange, keepsParts))) !== UNKNOWN);
  return value;
}

/** The literals among the ways in which code may end. */
export function literalsIn(code: Expr | undefined): Value {
  let value = NEVER;
  everyTail(code, (tail) => {
    const one = valueOf(tail, false, true);
    if (one !== UNKNOWN) value = join(value, one);
    return true;
  });
  return value;
}

function valueOf(node: Expr | undefined, mayChange: boolean, keepsParts: boolean): Value {
  const part = (each: Expr | undefined): Value =>
    keepsParts ? valueOf(each, mayChange, !mayChange) : UNKNOWN;
  switch (node?.kind) {
    case undefined:
      return UNKNOWN;
    case "interpolated":
      return TEXTS[node.of];
    case "call":
      return node.name === "freeze" ? valueOf(node.receiver, mayChange, true) : UNKNOWN;
    case "array": {
      const items = node.elements.map(part);
      return items.length === 0 || items.includes(UNKNOWN) ? arrayOf(UNKNOWN) : tupleOf(items);
    }
    case "hash":
      return hashOf(
        joinMap(node.entries, ({ key }) => part(key)),
        joinMap(node.entries, ({ key, value }) => part(key && value)),
      );
    case "range": {
      const ends = [node.from, node.to].filter((end) => end && end.kind !== "nil");
      return [generic("::Range", [joinMap(ends, (end) => valueOf(end, false, true))])];
    }
    default:
      return (node && SCALARS[node.kind]) ?? UNKNOWN;
  }
}

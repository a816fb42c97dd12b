/**
 * Few nodes keep their place, but a comment such as `#: as String` must find the expression that ends before it.
 * So one that has no place becomes the receiver of `itself`, a call that changes nothing and has one.
 */
import { NodeType } from "../../../wasm/layout.generated";
import type { SourceFile } from "../../text/source";
import type { Expr } from "../ast";
import { impliedCall } from "./calls";
import type { Lower } from "./lowering";

/** These end where their last part does, and leave the comment to it. */
const TRANSPARENT = new Set([
  NodeType.Statements,
  NodeType.Return,
  NodeType.Break,
  NodeType.Next,
  NodeType.KeywordHash,
  NodeType.Splat,
]);
/** Only these take a plain `#: T`. After any other, that describes the parameter or the member which it stands beside. */
const VARIABLE = /^(?:local|ivar|cvar|global)$/;
/** Definitions are found by their shape, and calls and assignments have a place. */
const NEVER_WRAPPED =
  /^(?:call|assign|def|class|module|singletonClass|alias|undef|sequence|forwardedArguments)$/;
const CAST = /#:\s*(?:as\s|absurd\b)/y;

export function withAssertions({ text, comments }: SourceFile, lower: Lower<Expr>): Lower<Expr> {
  /** By the end of the code before it, whether a comment is a cast. */
  const pending = new Map<number, boolean>();
  for (let index = 0; index < comments.length; index += 2) {
    const at = comments[index] ?? 0;
    if (!text.startsWith("#: ", at)) continue;
    let end = at;
    while (end > 0 && " \t,".includes(text.charAt(end - 1))) end--;
    CAST.lastIndex = at;
    if (text[end - 1] !== "\n") pending.set(end, CAST.test(text));
  }
  if (pending.size === 0) return lower;
  return (lowering, node) => {
    const end = lowering.tree.end(node);
    const isCast = TRANSPARENT.has(lowering.tree.type(node)) ? undefined : pending.get(end);
    // The outermost expression takes it.
    if (isCast !== undefined) pending.delete(end);
    const lowered = lower(lowering, node);
    const isWrapped = isCast
      ? !NEVER_WRAPPED.test(lowered.kind)
      : isCast === false && VARIABLE.test(lowered.kind);
    return isWrapped ? { ...impliedCall(lowering, node, lowered, "itself", []), safe: false } : lowered;
  };
}

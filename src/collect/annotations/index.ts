/** The collector's hooks for annotations that define something, rather than type what the code defines. */
import { readTags } from "../../annotations/yard/tags";
import type { Expr } from "../../ruby/ast";
import type { Context } from "../context";
import type { CommentLine } from "../facts";
import { collectInlineDirectives } from "./inline";
import { collectYardDirectives } from "./yard";

export { SORBET_MACROS } from "./sorbet";
export { collectSorbetConstant } from "./sorbet-constants";

/** For each comment block in a body. True means that the statement below it needs no visit. */
export function collectDirectives(
  lines: readonly CommentLine[],
  context: Context,
  attachedTo: Expr | undefined,
): boolean {
  const tags = readTags(lines);
  if (tags.length > 0) collectYardDirectives(tags, lines, context, attachedTo);
  return collectInlineDirectives(lines, context, attachedTo);
}

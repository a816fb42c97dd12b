/** The collector's hooks for annotations that define something, rather than type what the code defines. */
import { readTags } from "../../annotations/yard/tags";
import type { Expr } from "../../ruby/ast";
import type { SourceFile } from "../../text/source";
import type { Context } from "../context";
import type { CommentLine } from "../facts";
import { collectInlineDirectives } from "./inline";
import { collectYardDirectives } from "./yard";

export { SORBET_MACROS } from "./sorbet";
export { collectSorbetConstant } from "./sorbet-constants";

/** What opens a directive of YARD's or of inline RBS. */
const TAG = /@(?<=#[ \t]*@)(?:!|rbs|attr|macro|method|scope|visibility)/;

const searchedFiles = new WeakMap<SourceFile, boolean>();

/** False for most files, whose comments then need not be read between the statements. */
export function mayHaveDirectives(file: SourceFile): boolean {
  let found = searchedFiles.get(file);
  if (found === undefined) {
    const { text } = file;
    found =
      TAG.test(text) ||
      (text.includes("#:") && /#:\s*type/.test(text)) ||
      text.includes("=end") ||
      (text.includes("@param") && (text.includes("Struct") || text.includes("Data")));
    searchedFiles.set(file, found);
  }
  return found;
}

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

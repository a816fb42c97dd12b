/** Finds the comments that belong to a statement. */
import { lineIndexAt, type SourceFile } from "../text/source";
import type { CommentLine, Comments } from "./facts";

export const NO_COMMENTS: Comments = { above: [], trailing: undefined };

const MAGIC_COMMENT =
  /^\s*(?:-\*-.*-\*-\s*$|(?:frozen[_-]string[_-]literal|(?:en)?coding|warn[_-]indent|warn[_-]past[_-]scope|shareable[_-]constant[_-]value|typed|rbs_inline)\s*[:=]\s*[\w.-]+\s*$|vim?:\s)/i;
const TOOL_DIRECTIVE =
  /^\s*(?:(?:rubocop|standard)\s*:\s*(?:disable|enable|todo|push|pop)\b|steep:ignore\b|:nocov:|:reek:|reek:|noinspection\s)/;

/** Comments on consecutive lines, each alone on its line. */
interface CommentBlock {
  lines: CommentLine[];
  /** It ends on the line before the offset that was asked about. */
  adjacent: boolean;
}

/**
 * `at` may lie inside its statement, as the `def` of `private def` does. Only the first statement of a line has
 * the comment above it.
 */
export function commentsAround(file: SourceFile, at: number, headerEnd: number): Comments {
  if (file.comments.length === 0) return NO_COMMENTS;
  const above = linesAbove(file, at);
  const trailing = commentEnding(file, headerEnd);
  return above.length > 0 || trailing ? { above, trailing } : NO_COMMENTS;
}

/** For comments that stand in another text than the one in which their faults are reported. */
export function movedTo(at: number, { above, trailing }: Comments): Comments {
  return { above: above.map(({ text }) => ({ text, at })), trailing: trailing && { ...trailing, at } };
}

/** The blocks that lie between two offsets, in order. */
export function commentBlocksBetween(file: SourceFile, from: number, to: number): CommentBlock[] {
  const blocks: CommentBlock[] = [];
  let block: CommentBlock | undefined;
  let nextLine = -1;
  for (let index = firstCommentFrom(file, from); startOf(file, index) < to; index++) {
    if (!standsAlone(file, index)) continue;
    if (!block || lineIndexAt(file, startOf(file, index)) !== nextLine) {
      block = { lines: [], adjacent: false };
      blocks.push(block);
    }
    for (const line of linesOf(file, index)) block.lines.push(line);
    nextLine = lineIndexAt(file, endOf(file, index) - 1) + 1;
  }
  if (block) block.adjacent = nextLine === lineIndexAt(file, to);
  return blocks;
}

function linesAbove(file: SourceFile, at: number): CommentLine[] {
  let line = lineIndexAt(file, at);
  if (!/^[\s\w.(]*$/.test(file.text.slice(file.lineStarts[line], at))) return [];
  const end = firstCommentFrom(file, at);
  let first = end;
  while (first > 0 && endsOnLine(file, first - 1, line - 1) && standsAlone(file, first - 1)) {
    line = lineIndexAt(file, startOf(file, --first));
  }
  const lines: CommentLine[] = [];
  for (let index = first; index < end; index++) {
    for (const comment of linesOf(file, index)) if (!isForTools(comment)) lines.push(comment);
  }
  return lines;
}

function commentEnding(file: SourceFile, headerEnd: number): CommentLine | undefined {
  const index = firstCommentFrom(file, headerEnd);
  const start = startOf(file, index);
  if (start >= (file.lineStarts[lineIndexAt(file, headerEnd) + 1] ?? file.text.length)) return undefined;
  return linesOf(file, index)[0];
}

function isForTools({ text, at }: CommentLine): boolean {
  return (at === 1 && text.startsWith("!")) || MAGIC_COMMENT.test(text) || TOOL_DIRECTIVE.test(text);
}

function linesOf(file: SourceFile, index: number): CommentLine[] {
  const start = startOf(file, index);
  const end = endOf(file, index);
  if (file.text[start] === "#") return [{ text: file.text.slice(start + 1, end), at: start + 1 }];
  const lines: CommentLine[] = [];
  const last = lineIndexAt(file, end - 1);
  for (let line = lineIndexAt(file, start) + 1; line < last; line++) {
    const at = file.lineStarts[line] ?? end;
    const text = file.text.slice(at, file.lineStarts[line + 1]).trimEnd();
    lines.push({ text: text && ` ${text}`, at: at - 1 });
  }
  return lines;
}

function endsOnLine(file: SourceFile, index: number, line: number): boolean {
  return endOf(file, index) > (file.lineStarts[line] ?? Infinity);
}

function standsAlone(file: SourceFile, index: number): boolean {
  let at = startOf(file, index) - 1;
  while (file.text[at] === " " || file.text[at] === "\t") at--;
  return at < 0 || file.text[at] === "\n";
}

function firstCommentFrom(file: SourceFile, offset: number): number {
  let low = 0;
  let high = file.comments.length / 2;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(file, middle) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function startOf(file: SourceFile, index: number): number {
  return file.comments[index * 2] ?? Infinity;
}

function endOf(file: SourceFile, index: number): number {
  return file.comments[index * 2 + 1] ?? Infinity;
}

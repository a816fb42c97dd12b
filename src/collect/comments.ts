/** Finds the comments that belong to a statement. */
import { lineIndexAt, type SourceFile } from "../text/source";
import type { CommentLine, Comments } from "./facts";

const NO_LINES: readonly CommentLine[] = [];
export const NO_COMMENTS: Comments = { above: NO_LINES, trailing: undefined, isProse: true };

const MAGIC_COMMENT =
  /^\s*(?:-\*-.*-\*-\s*$|(?:frozen[_-]string[_-]literal|(?:en)?coding|warn[_-]indent|warn[_-]past[_-]scope|shareable[_-]constant[_-]value|typed|rbs_inline)\s*[:=]\s*[\w.-]+\s*$|vim?:\s)/i;
const TOOL_DIRECTIVE =
  /^\s*(?:(?:rubocop|standard)\s*:\s*(?:disable|enable|todo|push|pop)\b|steep:ignore\b|:nocov:|:reek:|reek:|noinspection\s)/;

/** A tag, a `#:` type, or the `(see …)` of YARD. */
const ANNOTATION_START = /^(?::|[ \t]*[@(])/;

/** What may stand before a definition on its line, as `private` does. */
const STATEMENT_PREFIX = /^[\s\w.(]*$/;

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
  const next = firstCommentFrom(file, at);
  const above = linesAbove(file, at, next);
  const trailing = commentEnding(
    file,
    headerEnd,
    headerEnd >= at && startOf(file, next) >= headerEnd ? next : firstCommentFrom(file, headerEnd),
  );
  return above.length > 0 || trailing
    ? { above, trailing, isProse: !above.some(mayOpenAnnotation) }
    : NO_COMMENTS;
}

/** The comment that ends the line of `A = [B = 1]` is about `A` alone. `end` is that of the assignment. */
export function ofAssignment(comments: Comments, { text }: SourceFile, end: number): Comments {
  const { trailing } = comments;
  const isInner = trailing && /^[ \t]*(?:[\])}]|[,;][ \t]*[^\s#])/.test(text.slice(end, trailing.at));
  return isInner ? { ...comments, trailing: undefined } : comments;
}

/** For comments that stand in another text than the one in which their faults are reported. */
export function movedTo(at: number, { above, trailing }: Comments): Comments {
  return { above: above.map(({ text }) => ({ text, at })), trailing: trailing && { ...trailing, at } };
}

/** The blocks that lie between two offsets, in order. */
export function commentBlocksBetween(file: SourceFile, from: number, to: number): CommentBlock[] {
  const blocks: CommentBlock[] = [];
  let block: CommentBlock | undefined;
  let last = -1;
  for (let index = firstCommentFrom(file, from); startOf(file, index) < to; index++) {
    const lineStart = startOfOwnLine(file, index);
    if (lineStart === undefined) continue;
    if (!block || !endsAbove(file, last, lineStart)) {
      block = { lines: [], adjacent: false };
      blocks.push(block);
    }
    addLines(file, index, block.lines);
    last = index;
  }
  if (block) block.adjacent = lineIndexAt(file, endOf(file, last) - 1) + 1 === lineIndexAt(file, to);
  return blocks;
}

/** `next` is the first comment from `at` on. */
function linesAbove(file: SourceFile, at: number, next: number): readonly CommentLine[] {
  let lineStart = next === 0 ? 0 : (file.lineStarts[lineIndexAt(file, at)] ?? 0);
  if (!endsAbove(file, next - 1, lineStart) || !STATEMENT_PREFIX.test(file.text.slice(lineStart, at)))
    return NO_LINES;
  let first = next;
  for (; endsAbove(file, first - 1, lineStart); first--) {
    const above = startOfOwnLine(file, first - 1);
    if (above === undefined) break;
    lineStart = above;
  }
  const lines: CommentLine[] = [];
  for (let index = first; index < next; index++) addLines(file, index, lines);
  // The copy also sheds the spare room that `push` reserved.
  return lines.some(isForTools) ? lines.filter((line) => !isForTools(line)) : lines.slice();
}

/** `next` is the first comment from `headerEnd` on. */
function commentEnding(file: SourceFile, headerEnd: number, next: number): CommentLine | undefined {
  const start = startOf(file, next);
  if (start >= (file.lineStarts[lineIndexAt(file, headerEnd) + 1] ?? file.text.length)) return undefined;
  return addLines(file, next, [])[0];
}

function mayOpenAnnotation({ text }: CommentLine): boolean {
  return ANNOTATION_START.test(text);
}

function isForTools({ text, at }: CommentLine): boolean {
  return (at === 1 && text.startsWith("!")) || MAGIC_COMMENT.test(text) || TOOL_DIRECTIVE.test(text);
}

function addLines(file: SourceFile, index: number, lines: CommentLine[]): CommentLine[] {
  const start = startOf(file, index);
  const end = endOf(file, index);
  if (file.text[start] === "#") {
    lines.push({ text: file.text.slice(start + 1, end), at: start + 1 });
    return lines;
  }
  const last = lineIndexAt(file, end - 1);
  for (let line = lineIndexAt(file, start) + 1; line < last; line++) {
    const at = file.lineStarts[line] ?? end;
    const text = file.text.slice(at, file.lineStarts[line + 1]).trimEnd();
    lines.push({ text: text && ` ${text}`, at: at - 1 });
  }
  return lines;
}

/** A comment runs to the end of its line, but for a carriage return. */
function endsAbove({ comments, text }: SourceFile, index: number, lineStart: number): boolean {
  const end = index < 0 ? undefined : comments[index * 2 + 1];
  return end !== undefined && end + (text[end] === "\r" ? 2 : 1) >= lineStart;
}

/** Absent where code stands before the comment. */
function startOfOwnLine(file: SourceFile, index: number): number | undefined {
  const { text } = file;
  let at = startOf(file, index);
  while (at > 0 && (text[at - 1] === " " || text[at - 1] === "\t")) at--;
  return at === 0 || text[at - 1] === "\n" ? at : undefined;
}

function firstCommentFrom({ comments }: SourceFile, offset: number): number {
  let low = 0;
  let high = comments.length >>> 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((comments[middle * 2] ?? 0) < offset) low = middle + 1;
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

const magicComments = new WeakMap<SourceFile, Set<string>>();

/** Whether a file has a comment such as `# typed: true` near its start. */
export function hasMagicComment(file: SourceFile, name: string): boolean {
  const names =
    magicComments.get(file) ??
    new Set(Array.from(file.text.slice(0, 2000).matchAll(/^#\s*(\w+):/gm), (match) => match[1] ?? ""));
  magicComments.set(file, names);
  return names.has(name);
}

/** The comment above the blank lines that are above the line of `at`, and how many those are. */
export function commentBeyondGap(
  file: SourceFile,
  at: number,
): { lines: readonly CommentLine[]; gap: number } {
  const { text, lineStarts } = file;
  const line = lineIndexAt(file, at);
  let first = line;
  while (first > 0 && text.slice(lineStarts[first - 1], lineStarts[first]).trim() === "") first--;
  const start = lineStarts[first] ?? 0;
  const isFirstOnLine = STATEMENT_PREFIX.test(text.slice(lineStarts[line], at));
  return {
    lines: first < line && isFirstOnLine ? commentsAround(file, start, start).above : NO_LINES,
    gap: line - first,
  };
}

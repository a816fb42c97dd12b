/** Splits a comment into YARD's tags and directives. */
import { endOfIndented, indentOf, isBlank, sliceLine } from "../../collect/comment-lines";
import type { CommentLine } from "../../collect/facts";

export interface Tag {
  /** Without the `@`. A directive's starts with `!`. */
  name: string;
  at: number;
  line: CommentLine;
  /** What follows the name on its line. */
  head: CommentLine;
  /** The indented lines below it. */
  body: readonly CommentLine[];
}

const TAG_NAME = /@(!?\w+(?:\.\w+)*)(?=[\s[]|$)/y;

/** YARD reads these as directives without the `!` too. */
const PLAIN_DIRECTIVES: ReadonlySet<string> = new Set([
  "attribute",
  "macro",
  "method",
  "scope",
  "visibility",
]);

const NO_TAGS: readonly Tag[] = [];

/** A tag that is indented by two more than the comment's margin is example text. */
export function readTags(lines: readonly CommentLine[]): readonly Tag[] {
  if (!lines.some(startsWithAt)) return NO_TAGS;
  const margin = marginOf(lines);
  const tags: Tag[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (!line || !startsWithAt(line)) continue;
    const indent = indentOf(line.text);
    TAG_NAME.lastIndex = indent;
    const name = indent <= margin + 1 ? TAG_NAME.exec(line.text)?.[1] : undefined;
    if (name === undefined) continue;
    const head = sliceLine(line, TAG_NAME.lastIndex);
    const end = endOfIndented(lines, index + 1, Math.max(indent, margin));
    const body = lines.slice(index + 1, end);
    const nests = /^(?:!|overload$|example$)/.test(name) || PLAIN_DIRECTIVES.has(name);
    const sibling = nests
      ? -1
      : body.findIndex((next) => startsWithAt(next) && indentOf(next.text) <= margin + 1);
    if (sibling >= 0) body.length = sibling;
    tags.push({
      name: PLAIN_DIRECTIVES.has(name) ? `!${name}` : name,
      at: line.at + indent,
      line,
      head,
      body,
    });
    index += body.length;
  }
  return tags;
}

function startsWithAt({ text }: CommentLine): boolean {
  return text[indentOf(text)] === "@";
}

/** At least the one space that usually follows a `#`. */
function marginOf(lines: readonly CommentLine[]): number {
  let margin = Infinity;
  for (const { text } of lines) {
    if (!isBlank(text)) margin = Math.min(margin, indentOf(text));
    if (margin <= 1) return 1;
  }
  return margin;
}

/** Lines as they would stand in a comment of their own. */
export function outdent(lines: readonly CommentLine[]): CommentLine[] {
  const excess = marginOf(lines) - 1;
  return lines.map((line) => sliceLine(line, Math.min(excess, indentOf(line.text))));
}

/** The path in a comment that opens with `(see Other#method)`. */
export function leadingReference(lines: readonly CommentLine[]): string | undefined {
  for (const { text } of lines) {
    const indent = indentOf(text);
    if (indent === text.length || text === "#") continue;
    return text[indent] === "(" ? /^\s*\(see (\S+?)\s*\)(?:\s|$)/.exec(text)?.[1] : undefined;
  }
  return undefined;
}

/** For `@param (see #other)` and `@param name (see #other)`. */
export function tagReference({ head }: Tag): { name: string | undefined; path: string } | undefined {
  if (!head.text.includes("see")) return undefined;
  const [, name, path] = /^\s*(?:([^\s[(]+)\s+)?\(\s*see\s+(\S+?)\s*\)\s*$/.exec(head.text) ?? [];
  return path === undefined ? undefined : { name, path };
}

export function withoutTags(lines: readonly CommentLine[], tags: readonly Tag[]): CommentLine[] {
  const dropped = new Set(tags.flatMap(({ line, body }) => [line, ...body]));
  return lines.filter((line) => !dropped.has(line));
}

/** Finds the inline RBS annotations among a comment's lines. */
import { endOfIndented, indentOf, isBlank, sliceLine } from "../../collect/comment-lines";
import type { CommentLine } from "../../collect/facts";
import type { SourceFile } from "../../text/source";

/** One annotation, which may span lines. */
export interface Paragraph {
  marker: ":" | "[" | "@rbs" | "@rbs!";
  /** Where the marker stands. */
  at: number;
  /** The text after the marker. */
  lines: readonly CommentLine[];
  /** The index of its first line in the comment. */
  first: number;
}

/**
 * What may follow `#:`. RDoc's `#:nodoc:` and a commented-out `#:key => value` start with a word, so without
 * a space only RBS's own words count.
 */
const AFTER_COLON =
  /^:(?:\s+(?!:?[a-z][\w-]*:(?!:))\S|[([{^A-Z_"]|->|\?\{|\.\.\.|(?:bool|untyped|void|nil|self|top|bot|instance|singleton)\b(?!:|\s*=>))/;

const NO_PARAGRAPHS: readonly Paragraph[] = [];

export function paragraphsOf(lines: readonly CommentLine[]): readonly Paragraph[] {
  let paragraphs: Paragraph[] | undefined;
  for (let first = 0; first < lines.length; first++) {
    const paragraph = paragraphAt(lines, first);
    if (!paragraph) continue;
    (paragraphs ??= []).push(paragraph);
    first += paragraph.lines.length - 1;
  }
  return paragraphs ?? NO_PARAGRAPHS;
}

/** A comment that follows code may also be `#[Type]`. */
export function trailingParagraph(line: CommentLine | undefined): Paragraph | undefined {
  if (!line) return undefined;
  if (line.text.startsWith("[")) return { marker: "[", at: line.at, lines: [line], first: 0 };
  return line.text.startsWith(":") ? paragraphAt([line], 0) : undefined;
}

function paragraphAt(lines: readonly CommentLine[], first: number): Paragraph | undefined {
  const line = lines[first];
  if (!line) return undefined;
  const { text, at } = line;
  if (text.startsWith(":")) {
    return AFTER_COLON.test(text)
      ? { marker: ":", at, lines: colonLines(line, lines, first), first }
      : undefined;
  }
  const indent = indentOf(text);
  if (!text.startsWith("@rbs", indent) || /\w/.test(text.charAt(indent + 4))) return undefined;
  const marker = text[indent + 4] === "!" ? "@rbs!" : "@rbs";
  const below = lines.slice(first + 1, endOfIndented(lines, first + 1, indent));
  return { marker, at: at + indent, lines: [sliceLine(line, indent + marker.length), ...below], first };
}

/** Sorbet continues with `#|`, and rbs-inline by indenting, which prose may do too. */
function colonLines(line: CommentLine, lines: readonly CommentLine[], first: number): CommentLine[] {
  const own = [sliceLine(line, 1)];
  let last = line;
  let open = 0;
  for (let next = lines[first + 1]; next; last = next, next = lines[first + own.length]) {
    open += last.text.replace(/[^([{]/g, "").length - last.text.replace(/[^)\]}]/g, "").length;
    if (next.text.startsWith("|")) own.push(sliceLine(next, 1));
    else if (continues(last.text, next.text, open > 0)) own.push(next);
    else break;
  }
  return own;
}

function continues(last: string, next: string, inBrackets: boolean): boolean {
  if (isBlank(next)) return false;
  if (indentOf(next) <= 1) return inBrackets && /^\s*[)\]}]/.test(next);
  return inBrackets || /(?:->|\|)$/.test(last.trimEnd()) || /^\s*(?:->|\||\??\{)/.test(next);
}

const disabledFiles = new WeakMap<SourceFile, boolean>();

/** rbs-inline's magic comment for a file whose comments only look like annotations. */
export function disablesInline(file: SourceFile): boolean {
  let disabled = disabledFiles.get(file);
  if (disabled === undefined) {
    disabled = /^# rbs_inline: disabled\r?$/m.test(file.text);
    disabledFiles.set(file, disabled);
  }
  return disabled;
}

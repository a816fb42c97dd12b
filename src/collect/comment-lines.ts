/** Comment lines, and positions in the text that several of them make. */
import type { CommentLine } from "./facts";

const SPACE = 32;
const TAB = 9;

/** The length of the text where it is blank. */
export function indentOf(text: string): number {
  let index = 0;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== SPACE && code !== TAB) break;
  }
  return index;
}

export function isBlank(text: string): boolean {
  return indentOf(text) === text.length;
}

export function sliceLine({ text, at }: CommentLine, start: number): CommentLine {
  return { text: text.slice(start), at: at + start };
}

export function joinLines(lines: readonly CommentLine[]): string {
  return lines.map((line) => line.text).join("\n");
}

/** The offset in the file of a character of `joinLines(lines)`. */
export function offsetIn(lines: readonly CommentLine[], index: number): number {
  let remaining = Math.max(index, 0);
  for (const { text, at } of lines) {
    if (remaining <= text.length) return at + remaining;
    remaining -= text.length + 1;
  }
  const last = lines.at(-1);
  return last ? last.at + last.text.length : 0;
}

/** The index after the lines from `start` that are indented beyond `indent`. Blank lines count only between them. */
export function endOfIndented(lines: readonly CommentLine[], start: number, indent: number): number {
  let end = start;
  for (let index = start; index < lines.length; index++) {
    const text = lines[index]?.text ?? "";
    const own = indentOf(text);
    if (own === text.length) continue;
    if (own <= indent) break;
    end = index + 1;
  }
  return end;
}

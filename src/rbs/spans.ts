/** Questions about places in a parsed text. */
import type { Span } from "./ast";

export function spanOf(node: { span?: Span }): Span {
  if (!node.span) throw new Error("Only a parsed tree has positions");
  return node.span;
}

/** Both from 1; the column counts characters. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return { line, column: Array.from(text.slice(lineStartAt(text, offset), offset)).length + 1 };
}

function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The white space that starts the line of an offset. */
export function indentAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}

/** Whether only white space comes before an offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  let at = offset - 1;
  while (at >= 0 && " \t\r\ufeff".includes(text.charAt(at))) at--;
  return at < 0 || text[at] === "\n";
}

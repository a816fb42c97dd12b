import type { Diagnostic } from "../diagnostics/diagnostic";
import { printable } from "../text/printable";

/** How much of a long line is shown on either side of the column. */
const EXCERPT_REACH = 100;
const MAX_MESSAGE_LENGTH = 2000;

/** `path:line:column: severity: text [code]`, then the excerpt if there is one. */
export function formatDiagnostic({
  path,
  line,
  column,
  severity,
  message,
  code,
  excerpt,
}: Diagnostic): string {
  const place = [path ?? "rbs-proto", line, column].filter((part) => part !== undefined).join(":");
  const text = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  const heading = printable(`${place}: ${severity}: ${text} [${code}]`);
  return excerpt === undefined ? heading : `${heading}\n${formatExcerpt(excerpt, (column ?? 1) - 1)}`;
}

function formatExcerpt(line: string, index: number): string {
  const characters = Array.from(line.slice(0, 2 * (index + EXCERPT_REACH + 1)));
  const start = Math.max(0, index - EXCERPT_REACH);
  const end = index + EXCERPT_REACH;
  const before = printable((start > 0 ? "…" : "") + characters.slice(start, index).join(""));
  const after = printable(characters.slice(index, end).join("") + (characters.length > end ? "…" : ""));
  return `  | ${before}${after}\n  | ${before.replace(/[^\t]/gu, " ")}^`;
}

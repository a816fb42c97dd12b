/** Finds room for a comment among a file's lines, and puts it there. */
import type { DefiningNode, TypeComment } from "../emit/comment-style";
import type { Expr } from "../ruby/ast";
import { lineIndexAt, type SourceFile } from "../text/source";

/** `text` is a new line before the one with this index, or is added to that one's end. An empty one is a blank line. */
export interface Insertion {
  line: number;
  where: TypeComment["where"];
  text: string;
}

/** The insertions, or why there is no room. `around` are the nodes around the definition, innermost first. */
export function insertionsFor(
  comment: TypeComment,
  around: readonly Expr[],
  file: SourceFile,
): Insertion[] | string {
  const { node, where, lines } = comment;
  const start = statementStart(node, around, file);
  const line = lineIndexAt(file, start);
  const indent = indentAt(file, line);
  if (start !== (file.lineStarts[line] ?? 0) + indent.length)
    return "other code stands before it on its line";
  if (where === "above") {
    const isContinued =
      lineText(file, line - 1).endsWith("\\") && !file.comments.includes((file.lineStarts[line] ?? 0) - 1);
    return isContinued
      ? "it continues the line above"
      : lines.map((text) => ({ line, where, text: indent + text }));
  }

  const end = "headerEnd" in node ? node.headerEnd : node.end;
  const last = lineIndexAt(file, end);
  const rest = lineText(file, last).slice(end - (file.lineStarts[last] ?? 0));
  const follows = rest.trim();
  if (follows !== "" && !follows.startsWith("#"))
    return "other code follows on the line that would take the comment";
  if (where === "inside") {
    const inner = bodyIndent(file, last, indent);
    return lines.map((text) => ({ line: last + 1, where, text: inner + text }));
  }
  if (follows !== "") return "its line already ends in a comment";
  return [{ line: last, where, text: (rest === "" ? " " : "") + lines[0] }];
}

/** In the order of the file, with a blank line to keep each `inside` paragraph from the definition below it. */
export function arranged(insertions: readonly Insertion[], file: SourceFile): Insertion[] {
  const paragraphs = new Set(insertions.filter(({ where }) => where === "inside").map(({ line }) => line));
  const blanks = [...paragraphs].filter((line) => lineText(file, line).trim() !== "");
  const rank = ({ where }: Insertion): number => ["inside", "above", "after"].indexOf(where);
  return [...insertions, ...blanks.map((line): Insertion => ({ line, where: "inside", text: "" }))].sort(
    (a, b) => a.line - b.line || rank(a) - rank(b),
  );
}

/** `insertions` are arranged. A new line ends as the line above it does. */
export function withInsertions(text: string, insertions: readonly Insertion[]): string {
  const lines = text.split(/(?<=\n)/);
  const before = new Array<string>(lines.length).fill("");
  for (const { line, where, text: added } of insertions) {
    if (where === "after") lines[line] = (lines[line] ?? "").replace(/\r?\n$|$/, (end) => added + end);
    else before[line] += added + (lines[Math.max(line - 1, 0)]?.endsWith("\r\n") ? "\r\n" : "\n");
  }
  return lines.map((line, index) => before[index] + line).join("");
}

export function indentAt(file: SourceFile, line: number): string {
  return /^[ \t]*/.exec(lineText(file, line))?.[0] ?? "";
}

/** Takes in the calls that are given the definition on its own line, as in `private memoize def total`. */
function statementStart(node: DefiningNode, around: readonly Expr[], file: SourceFile): number {
  let statement = node;
  for (const outer of around) {
    if (outer.kind !== "call" || outer.args[0] !== statement) break;
    if (lineIndexAt(file, outer.at) !== lineIndexAt(file, node.at)) break;
    if (!/^[\s\w.(]*$/.test(file.text.slice(outer.at, node.at))) break;
    statement = outer;
  }
  return statement.at;
}

/** That of the first line after the header that is not blank, unless that is outdented, as `private` may be. */
function bodyIndent(file: SourceFile, header: number, outer: string): string {
  let line = header + 1;
  while (line < file.lineStarts.length && lineText(file, line).trim() === "") line++;
  const indent = indentAt(file, line);
  return indent.length > outer.length ? indent : outer + (/^\t/m.test(file.text) ? "\t" : "  ");
}

/** Without its line end. */
function lineText({ text, lineStarts }: SourceFile, line: number): string {
  const start = lineStarts[line];
  return start === undefined ? "" : text.slice(start, (lineStarts[line + 1] ?? text.length + 1) - 1);
}

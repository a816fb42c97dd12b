/** Prettier's pragmas count in the comments at the top of a file. */

const TOP_COMMENTS = /^(?:\s*#.*)*/;
/** These mean something only as a file's first line. */
const FIRST_LINE = /^#\s*(?:resolve-type-names|rbs libraries):.*\n?/;

function hasTag(text: string, tag: RegExp): boolean {
  return tag.test(TOP_COMMENTS.exec(text)?.[0] ?? "");
}

export function hasPragma(text: string): boolean {
  return hasTag(text, /^\s*#\s*@(?:format|prettier)\s*$/m);
}

export function hasIgnorePragma(text: string): boolean {
  return hasTag(text, /^\s*#\s*@no(?:format|prettier)\s*$/m);
}

/** A blank line follows, so that it does not become the first declaration's doc comment. */
export function insertPragma(text: string): string {
  const [first = ""] = FIRST_LINE.exec(text) ?? [];
  const parts = [first.trimEnd(), "# @format", text.slice(first.length).trim()];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

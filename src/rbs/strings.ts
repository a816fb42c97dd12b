/**
 * Quoted text, both ways. A byte escape above 127 stands for no character, so it is held as the lone
 * surrogate U+DC00 + byte and written back as the same byte.
 */
const BYTE_BASE = 0xdc00;

const CHARACTER_BY_ESCAPE = new Map([
  ["a", "\x07"],
  ["b", "\b"],
  ["e", "\x1b"],
  ["f", "\f"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["v", "\v"],
  ['"', '"'],
  ["\\", "\\"],
]);
const ESCAPE_BY_CHARACTER = new Map(
  [...CHARACTER_BY_ESCAPE].map(([escape, character]) => [character, escape]),
);

/** The value of a string or name in double quotes, single quotes or backquotes. */
export function unquote(quoted: string): string {
  const inner = quoted.slice(1, -1);
  if (!inner.includes("\\")) return inner;
  if (!quoted.startsWith('"')) return inner.replace(/\\(['\\])/g, "$1");
  return inner.replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{1,2}|[0-7]{1,3}|[^])/g, (_, escape: string) =>
    unescape(escape),
  );
}

function unescape(escape: string): string {
  if (/^u./.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
  if (/^x./.test(escape)) return byte(parseInt(escape.slice(1), 16));
  if (/^[0-7]/.test(escape)) return byte(parseInt(escape, 8) & 0xff);
  return escape === "s" ? " " : (CHARACTER_BY_ESCAPE.get(escape) ?? escape);
}

function byte(value: number): string {
  return String.fromCharCode(value < 0x80 ? value : BYTE_BASE + value);
}

export function quote(value: string): string {
  return `"${value.replace(/["\\\p{Cc}\p{Cs}\u2028\u2029]/gu, escapeCharacter)}"`;
}

function escapeCharacter(character: string): string {
  const short = ESCAPE_BY_CHARACTER.get(character);
  if (short) return `\\${short}`;
  const code = character.charCodeAt(0);
  const isByte = code >= BYTE_BASE + 0x80 && code <= BYTE_BASE + 0xff;
  return isByte ? `\\x${(code - BYTE_BASE).toString(16)}` : `\\u${code.toString(16).padStart(4, "0")}`;
}

/** For text that has no escapes. RBS takes a NUL for the end of the file, and a terminal would obey the others. */
export function withoutControlCodes(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]/gu, "");
}

/** Control codes but the tab, line separators, and the marks that reorder text on screen. */
const UNPRINTABLE = /[^\t\P{Cc}]|[\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** One line that is safe on a terminal: each code that could act on it is spelled out. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

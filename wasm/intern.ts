/**
 * The engine's own unique copies of strings. Such copies compare by address and hash once, whereas a slice or a
 * concatenation is compared character by character in every `switch` and every look-up in a Map.
 */

/** A name that finds its slot taken replaces the one there, so the table never grows. A power of two. */
const SLOTS = 1 << 16;
const recent = new Array<string>(SLOTS).fill("");

export function intern(text: string): string {
  return internSlice(text, 0, text.length);
}

/** Makes no string where it has seen this one lately. */
export function internSlice(text: string, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  const slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
  const known = recent[slot] ?? "";
  if (known.length === end - start && text.startsWith(known, start)) return known;
  return (recent[slot] = unique(text.slice(start, end)));
}

/** Property names are the only strings that a program can have the engine make unique. */
function unique(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

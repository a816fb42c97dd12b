/**
 * The engine's own unique copies of strings. Such copies compare by address and hash once, whereas a slice or a
 * concatenation is compared character by character in every `switch` and every look-up in a Map.
 */

/** Property names are the only strings that a program can have the engine make unique. */
export function intern(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  // Twice as fast as `Object.keys`.
  for (const name in holder) return name;
  return text;
}

/** A name that finds its slot taken replaces the one there, so the table never grows. A power of two. */
const SLOTS = 1 << 16;
const recent = new Array<string>(SLOTS).fill("");

/** Of UTF-8. It makes no string for an ASCII name that it has seen lately. */
export function internBytes(bytes: Buffer, start: number, end: number): string {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] ?? 0), 0x01000193);
  const slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
  const known = recent[slot] ?? "";
  return spells(bytes, start, end, known)
    ? known
    : (recent[slot] = intern(bytes.toString("utf8", start, end)));
}

function spells(bytes: Buffer, start: number, end: number, text: string): boolean {
  if (text.length !== end - start) return false;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at - start);
    if (code >= 0x80 || code !== bytes[at]) return false;
  }
  return true;
}

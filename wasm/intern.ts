const MAX_INTERNED = 500_000;
const interned = new Map<string, string>();

/**
 * The engine's own unique copy of a string. Such copies compare by address and hash once, whereas a slice or a
 * concatenation is compared character by character in every `switch` and every look-up in a Map.
 */
export function intern(text: string): string {
  const known = interned.get(text);
  if (known !== undefined) return known;
  if (interned.size >= MAX_INTERNED) interned.clear();
  // Property names are the only strings that a program can have the engine make unique.
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  const [unique = text] = Object.keys(holder);
  interned.set(unique, unique);
  return unique;
}

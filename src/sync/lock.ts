/** What the lock knows: what was last generated and from what, and what the user has made of it. `lock-file.ts` spells it. */

export const LOCK_NAME = ".rbs-proto.lock";

export const LOCK_VERSION = 3;

/** In place of a fingerprint, a shape or a source that there is none of. */
export const EMPTY_FIELD = "-";

/** Has an entry for each Ruby file that declares nothing, since it may still bear on the types and the libraries. */
export const SILENT_SOURCES = "(read)";

export interface LockEntry {
  /** Of the text that was last generated. A class or module has three, for the forms of its header and its comment. */
  fingerprint: string;
  /** In Ruby, at the last sync. */
  shape: string;
  /** The Ruby file that defines it. */
  source: string;
  /** What was last generated into each slot, as `printMarks` spells it. Absent where all slots are the user's. */
  slots?: string;
  /** A digest of its code. Absent for what that file does not spell out, such as a column or a macro's method. */
  body?: string;
  /** The fingerprint of its text as the last sync left it, where that is not the generated one. */
  edited?: string;
  /** Text of the user's that cannot stand in the signatures just now; see `asides.ts`. */
  text?: string;
  /** A sync has found it missing from the signatures while Ruby had it. */
  deleted?: true;
  /** An earlier sync has found it missing from Ruby, so nothing that is new today can be its new name. */
  gone?: true;
  /** Written ahead of the signature files by a sync that has not finished, so they may or may not agree with it. */
  pending?: true;
}

/** A key has several entries where a merge or an unfinished sync left several; any of them may be the true one. */
export type Lock = Map<string, readonly LockEntry[]>;

/** With all its fields, so that the many entries have one hidden class. */
export function lockEntry(entry: LockEntry): LockEntry {
  const { fingerprint, shape, source, slots, body, edited, text, deleted, gone, pending } = entry;
  return { fingerprint, shape, source, slots, body, edited, text, deleted, gone, pending };
}

/** A key such as `Base (stub)` is the lock's own bookkeeping, and stands for nothing in the project's Ruby. */
export function isBookkeeping(key: string): boolean {
  return key.startsWith("(") || /[ ]\((?:stub|moved|aside)\)$/.test(key);
}

/** The Ruby files that a lock speaks of. */
export function sourcesOf(lock: Lock): string[] {
  const sources = new Set<string>();
  lock.forEach((entries) => {
    for (const { source } of entries) sources.add(source);
  });
  sources.delete(EMPTY_FIELD);
  return [...sources];
}

/** Whether they say the same of what was generated. */
export function isSameRecord(a: LockEntry, b: LockEntry): boolean {
  return a.fingerprint === b.fingerprint && a.shape === b.shape && a.slots === b.slots;
}

export function isSameLock(a: Lock, b: Lock): boolean {
  const spell = (entries: readonly LockEntry[] = []): string =>
    String(entries.map((entry) => JSON.stringify(lockEntry(entry))).sort());
  const isSame = (key: string): boolean =>
    a.get(key) === b.get(key) || spell(a.get(key)) === spell(b.get(key));
  return a.size === b.size && [...a.keys()].every(isSame);
}

/** It is the journal of a sync that was killed, or could not write every file. */
export function isUnfinished(lock: Lock): boolean {
  return [...lock.values()].some((entries) => entries.some(({ pending }) => pending));
}

/** Whether `current` knows of a deletion, or of a member's new Ruby file. Once that Ruby is away, neither can be found out. */
export function hasUrgentNews(stored: Lock, current: Lock): boolean {
  return [...current].some(([key, [entry]]) => {
    const known = stored.get(key);
    if (!entry || isBookkeeping(key)) return false;
    if (entry.deleted && !known?.some(({ deleted }) => deleted)) return true;
    return known?.every(({ source }) => source !== entry.source) ?? false;
  });
}

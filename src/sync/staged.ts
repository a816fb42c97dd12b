/**
 * The lock of a commit that takes only some of the changes. It is one file, which is staged whole or not at all, so it
 * may be ahead of a signature file or behind it. Either way the tool's text would pass for the user's.
 */
import { parsedDocument } from "./document";
import { Inventory } from "./inventory";
import { Ledger } from "./ledger";
import { isBookkeeping, isSameRecord, type Lock } from "./lock";
import { headerKey } from "./parts";
import type { SyncPlan } from "./plan";

/** A signature file with changes that are not staged. */
export interface UnstagedSignatures {
  staged: string | undefined;
  onDisk: string | undefined;
  /** The lock of the last commit that changed it. */
  committedWith: () => Lock | undefined;
}

/** The staged lock, with what it knew of these files before it ran ahead of them. */
export function rewound(lock: Lock, files: readonly UnstagedSignatures[]): Lock {
  const result = new Map(lock);
  for (const { staged, onDisk, committedWith } of files) {
    const [declared, current] = [fingerprintsIn(staged, lock), fingerprintsIn(onDisk, lock)];
    const keys = [...new Set([...declared.keys(), ...current.keys()])].filter(
      (key) => declared.get(key) !== current.get(key),
    );
    const knowsStaged = (key: string): boolean =>
      lock
        .get(key)
        ?.some(
          ({ fingerprint, edited }) => declared.has(key) && [fingerprint, edited].includes(declared.get(key)),
        ) ?? !declared.has(key);
    // Asking git's history takes time, and most often the lock is as unstaged as the file.
    const earlier = keys.every(knowsStaged) ? lock : committedWith();
    for (const key of earlier === lock ? [] : keys) {
      const entries = earlier?.get(key);
      if (entries) result.set(key, [...entries, ...(lock.get(key) ?? [])]);
      else if (!declared.has(key)) result.delete(key);
    }
  }
  return result;
}

/** Whether the staged signatures have text that sync wrote, or lack what it removed, and only the lock on disk knows that. */
export function needsLockOnDisk({ outcome: { state } }: SyncPlan, staged: Lock, onDisk: Lock): boolean {
  const isKnownOnlyThere = (key: string, fingerprint: string): boolean =>
    (onDisk.get(key) ?? []).some(
      (entry) =>
        (fingerprint === entry.fingerprint || fingerprint === entry.edited) &&
        !staged.get(key)?.some((known) => isSameRecord(known, entry)),
    );
  const isRemoved = (key: string): boolean =>
    !onDisk.has(key) && !isBookkeeping(key) && !state.inventory.has(key);
  return (
    [...staged.keys()].some(isRemoved) ||
    [...state.inventory.items.values()].some(({ parts }) =>
      parts.some(({ key, fingerprint }) => isKnownOnlyThere(key, fingerprint)),
    )
  );
}

/** By key, of the members and headers in a file. */
function fingerprintsIn(text: string | undefined, lock: Lock): Map<string, string> {
  const fingerprints = new Map<string, string>();
  const document = parsedDocument("", text ?? "");
  if (!document) return fingerprints;
  const { items, openings } = new Inventory().take([document], new Ledger(undefined), (key) => lock.has(key));
  for (const { parts } of items.values())
    for (const { key, fingerprint } of parts) fingerprints.set(key, fingerprint);
  for (const [name, each] of openings)
    fingerprints.set(headerKey(name), String(each.map(({ piece }) => piece.comment + piece.code)));
  return fingerprints;
}

/**
 * The lock of a commit that takes only some of the changes. It is one file, which is staged whole or not at all, so it
 * may be ahead of a signature file or behind it. Either way the tool's text would pass for the user's.
 */
import { RbsSyntaxError } from "../rbs/parser";
import { Document } from "./document";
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
  committedWith: Lock | undefined;
}

/** The staged lock, with what it knew of these files before it ran ahead of them. */
export function rewound(lock: Lock, files: readonly UnstagedSignatures[]): Lock {
  const result = new Map(lock);
  for (const { staged, onDisk, committedWith } of files) {
    const isKnown = (key: string): boolean => lock.has(key) || !!committedWith?.has(key);
    const declared = keysIn(staged, isKnown);
    for (const key of new Set([...declared, ...keysIn(onDisk, isKnown)])) {
      const earlier = committedWith?.get(key);
      if (earlier) result.set(key, [...earlier, ...(lock.get(key) ?? [])]);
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

function keysIn(text: string | undefined, isKnown: (key: string) => boolean): Set<string> {
  try {
    const { items, openings } = new Inventory().take(
      [new Document("", text ?? "")],
      new Ledger(undefined),
      isKnown,
    );
    const members = [...items.values()].flatMap(({ parts }) => parts.map(({ key }) => key));
    return new Set([...members, ...[...openings.keys()].map(headerKey)]);
  } catch (cause) {
    if (cause instanceof RbsSyntaxError) return new Set();
    throw cause;
  }
}

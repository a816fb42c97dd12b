/** The lock as one sync changes it, and the record of what that sync does to the signatures. */
import type { Lock, LockEntry } from "./lock";

export interface Change {
  action: "added" | "changed" | "removed";
  key: string;
  /** Of the signature file. */
  path: string;
}

/** What the user wrote has followed a member or a class to a new key. */
export interface Move {
  from: string;
  to: string;
  /** Of the signature file that has it now. */
  path: string;
}

const NO_ENTRIES: readonly LockEntry[] = [];

export class Ledger {
  /** What holds once every file is written. */
  readonly lock: Lock;
  /** The first change to each key. */
  readonly changes = new Map<string, Change>();
  readonly moves: Move[] = [];
  /** For each key, the earlier fingerprints and marks that were found in the signatures again. */
  readonly recalled = new Map<string, string[]>();
  /** The digests of the files that this sync has taken for restored ones. */
  readonly forgottenFiles = new Set<string>();
  /** For each key whose text changes, what may hold while only some of the files are written. */
  private readonly meanwhile: Lock = new Map();

  constructor(previous: Lock | undefined) {
    this.lock = new Map(previous);
  }

  entries(key: string): readonly LockEntry[] {
    return this.lock.get(key) ?? NO_ENTRIES;
  }

  /** It is known to have been in the signatures, so if it is not there now, the user deleted it. */
  wasWritten(key: string): boolean {
    return this.entries(key).some((entry) => !entry.pending);
  }

  /** For a key whose text stays as it is. */
  record(key: string, entry: LockEntry | undefined): void {
    if (entry) this.lock.set(key, [entry]);
    else this.lock.delete(key);
  }

  /** Like `record`, but an entry that says as much already stays, with its history, and costs no more work. */
  confirm(key: string, entry: LockEntry): void {
    const [known, rival] = this.entries(key);
    const isKnown =
      known?.fingerprint === entry.fingerprint &&
      known.shape === entry.shape &&
      known.source === entry.source &&
      known.slots === entry.slots;
    if (!isKnown || rival || known.pending) this.record(key, entry);
  }

  recall(key: string, earlier: string, entry: LockEntry): void {
    this.recalled.set(key, [...(this.recalled.get(key) ?? []), earlier]);
    this.lock.set(key, [entry, ...this.entries(key)]);
  }

  /** For a key whose text, if `isPresent`, is about to be that of another. */
  move(from: string, to: string, entries: readonly LockEntry[], isPresent: boolean): void {
    if (isPresent) this.mayBeAbsent(from);
    else this.meanwhile.set(from, this.entries(from));
    if (isPresent) this.meanwhile.set(to, [...(this.meanwhile.get(to) ?? []), ...entries.map(asPending)]);
    this.lock.delete(from);
    this.lock.set(to, entries);
  }

  /** For a key that tells what is still to be written, so it changes only once every file has been. */
  defer(key: string, entry: LockEntry | undefined): void {
    this.meanwhile.set(key, this.entries(key));
    this.record(key, entry);
  }

  /** `marker` stands in for `entry` until the files are written. */
  change(change: Change, entry: LockEntry | undefined, marker = entry): void {
    const { key, action } = change;
    if (action === "removed") this.mayBeAbsent(key);
    if (marker)
      this.meanwhile.set(key, [...(this.meanwhile.get(key) ?? this.entries(key)), asPending(marker)]);
    if (!this.changes.has(key)) this.changes.set(key, change);
    this.record(key, entry);
  }

  /** If it is in none of the files after a kill, that is this sync's doing and not the user's. */
  mayBeAbsent(key: string): void {
    this.meanwhile.set(key, (this.meanwhile.get(key) ?? this.entries(key)).map(asPending));
  }

  /** A lock that is true of every mixture of old and new files. */
  journal(): Lock {
    const journal = new Map(this.lock);
    for (const [key, entries] of this.meanwhile) {
      const { seen } = this.entries(key)[0] ?? {};
      journal.set(key, seen ? entries.map((entry) => ({ ...entry, seen })) : entries);
    }
    return journal;
  }
}

function asPending(entry: LockEntry): LockEntry {
  return { ...entry, pending: true };
}

/** The lock as one sync changes it, and the record of what that sync does to the signatures. */
import { isSameRecord, type Lock, type LockEntry } from "./lock";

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
  /** For each key whose text changes, what may hold while only some of the files are written. */
  private readonly meanwhile: Lock = new Map();

  constructor(previous: Lock | undefined) {
    this.lock = new Map(previous);
  }

  entries(key: string): readonly LockEntry[] {
    return this.lock.get(key) ?? NO_ENTRIES;
  }

  /** Those that may be true of a text. One that has seen this very text edited outweighs any other. */
  entriesFor(key: string, fingerprint: string): readonly LockEntry[] {
    const entries = this.entries(key);
    const exact = entries.length > 1 ? entries.findLast(({ edited }) => edited === fingerprint) : undefined;
    return exact ? [exact] : entries;
  }

  isGenerated(key: string, fingerprint: string): boolean {
    return this.entriesFor(key, fingerprint).some((entry) => entry.fingerprint === fingerprint);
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

  /** Like `record`, but an entry that says as much already stays, with its body, and costs no more work. */
  confirm(key: string, entry: LockEntry): void {
    const [known, rival] = this.entries(key);
    if (!known || rival || known.pending || !isSameRecord(known, entry) || known.source !== entry.source)
      this.record(key, entry);
  }

  /** For the asides of a key. One that is taken out may not have reached its file yet, so the journal keeps it. */
  setAside(key: string, entries: readonly LockEntry[]): void {
    const earlier = this.meanwhile.get(key) ?? this.entries(key);
    const taken = earlier.filter(({ shape }) => !entries.some((entry) => entry.shape === shape));
    this.meanwhile.set(key, [...taken, ...entries]);
    if (entries.length > 0) this.lock.set(key, entries);
    else this.lock.delete(key);
  }

  /** For a key whose text, if `isPresent`, is about to be that of another. */
  move(from: string, to: string, entries: readonly LockEntry[], isPresent: boolean): void {
    if (isPresent) this.mayBeAbsent(from);
    else this.meanwhile.set(from, this.entries(from));
    if (isPresent) this.meanwhile.set(to, [...(this.meanwhile.get(to) ?? []), ...entries.map(asPending)]);
    this.lock.delete(from);
    this.lock.set(to, isPresent ? entries.map((entry) => ({ ...entry, pending: undefined })) : entries);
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
    return new Map([...this.lock, ...this.meanwhile].filter(([, entries]) => entries.length > 0));
  }
}

function asPending(entry: LockEntry): LockEntry {
  return { ...entry, pending: true };
}

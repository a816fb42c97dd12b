/** The lock file: what was last generated, and from what. One sorted line a member, so that git merges it well. */

export const LOCK_NAME = ".rbs-proto.lock";

const VERSION = 1;
const HEADER = `# Written by \`rbs-proto sync\`, to tell its own signatures from yours. Commit it.\nversion ${VERSION}\n`;

/** In place of a fingerprint or a shape that there is none of. */
export const NONE = "-";

export interface LockEntry {
  /** Of the text that was last generated. A class or module has three, for the forms of its header and its comment. */
  fingerprint: string;
  /** In Ruby, at the last sync. */
  shape: string;
  /** The Ruby file that defines it. */
  source: string;
  /** Written ahead of the signature files by a sync that has not finished, so they may or may not agree with it. */
  pending?: boolean;
}

/** A key has several entries where a merge or an unfinished sync left several; any of them may be the true one. */
export type Lock = Map<string, readonly LockEntry[]>;

type ParsedLock =
  | { state: "sound"; lock: Lock }
  /** It has git's conflict markers. Both sides were true once, so both are read. */
  | { state: "conflicted"; lock: Lock; line: number }
  | { state: "damaged"; line: number }
  | { state: "newer"; version: number };

const ENTRY = /^([^\t]+)\t(!?(?:-|[\da-f]{10})(?:\.(?:-|[\da-f]{10})){0,2})\t([^\t]+)\t([^\t]+)(\tpending)?$/;
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/;

export function parseLock(text: string): ParsedLock {
  const lock: Lock = new Map();
  let versioned = false;
  let conflict: number | undefined;
  let number = 0;
  for (const line of text.split(text.includes("\r") ? /\r?\n/ : "\n")) {
    number++;
    const fields = versioned ? ENTRY.exec(line) : null;
    if (fields) {
      const { 1: key = "", 2: fingerprint = "", 3: shape = "", 4: source = "", 5: pending } = fields;
      const entry: LockEntry = { fingerprint, shape, source: unescapePath(source) };
      if (pending) entry.pending = true;
      lock.set(key, lock.get(key)?.concat(entry) ?? [entry]);
    } else if (CONFLICT_MARKER.test(line)) conflict ??= number;
    else if (/^version [1-9]\d*$/.test(line)) {
      const version = Number(line.slice("version ".length));
      if (version > VERSION) return { state: "newer", version };
      versioned = true;
    } else if (line !== "" && !line.startsWith("# ")) return { state: "damaged", line: number };
  }
  if (!versioned) return { state: "damaged", line: 1 };
  return conflict === undefined ? { state: "sound", lock } : { state: "conflicted", lock, line: conflict };
}

export function printLock(lock: Lock): string {
  const lines = [HEADER];
  // The keys are nearly in order already, and shorter than the lines.
  for (const key of [...lock.keys()].sort()) {
    const own = lock.get(key)?.map((entry) => lineOf(key, entry)) ?? [];
    lines.push(...(own.length > 1 ? [...new Set(own)].sort() : own));
  }
  return lines.join("");
}

function lineOf(key: string, { fingerprint, shape, source, pending }: LockEntry): string {
  return `${key}\t${fingerprint}\t${shape}\t${escapePath(source)}${pending ? "\tpending" : ""}\n`;
}

/** The Ruby files that a lock speaks of. */
export function sourcesOf(lock: Lock): string[] {
  const sources = new Set<string>();
  for (const entries of lock.values()) for (const { source } of entries) sources.add(source);
  sources.delete(NONE);
  return [...sources];
}

function escapePath(path: string): string {
  return path.replace(/[%\t\r\n]/g, encodeURIComponent);
}

function unescapePath(path: string): string {
  return path.includes("%") ? path.replace(/%(?:25|09|0D|0A)/g, decodeURIComponent) : path;
}

/** The lock file: what was last generated, and from what. One sorted line a member, so that git merges it well. */
import { intern } from "../../wasm/intern";
import { isConflictMarker } from "../text/conflicts";

export const LOCK_NAME = ".rbs-proto.lock";

const VERSION = 2;
const HEADER = `# Written by \`rbs-proto sync\`, to tell its own signatures from yours. Commit it.\nversion ${VERSION}`;

/** In place of a fingerprint or a shape that there is none of. */
export const EMPTY_FIELD = "-";

export interface LockEntry {
  /** Of the text that was last generated. A class or module has three, for the forms of its header and its comment. */
  fingerprint: string;
  /** In Ruby, at the last sync. */
  shape: string;
  /** The Ruby file that defines it. */
  source: string;
  /** What was last generated into each slot, as `printMarks` spells it. Absent where all slots are the user's. */
  slots?: string;
  /** A digest of its body in Ruby. */
  body?: string;
  /** The fingerprints and marks of what was generated before, the latest first. */
  was?: readonly string[];
  /** Digests of its signature file, as that was before and after changes to this member. */
  seen?: readonly string[];
  /** A sync has found it missing from the signatures, and has left it so. */
  deleted?: boolean;
  /** Written ahead of the signature files by a sync that has not finished, so they may or may not agree with it. */
  pending?: boolean;
}

/** A key has several entries where a merge or an unfinished sync left several; any of them may be the true one. */
export type Lock = Map<string, readonly LockEntry[]>;

type ParsedLock =
  | { state: "sound"; lock: Lock; version: number }
  /** It has git's conflict markers. Both sides were true once, so both are read. */
  | { state: "conflicted"; lock: Lock; version: number; line: number }
  | { state: "damaged"; line: number }
  | { state: "newer"; version: number };

const ENTRY =
  /^([^\t]+)\t(!?(?:-|[\da-f]{10})(?:\.(?:-|[\da-f]{10})){0,2})\t([^\t]+)\t([^\t]+)((?:\t[^\t]+)*)$/;
const DETAIL = /^(?:(slots|body|was|seen)=([\w\P{ASCII}#&>*:,.[\]-]*)|deleted|pending)$/u;
const REMOVED = " (removed)";

interface Line {
  key: string;
  entry: LockEntry;
  /** Without its line end. */
  text: string;
}

/** Few entries change in a sync, and the others are written as they were read. */
const LINES = new WeakMap<LockEntry, Line>();

/** The last lock and journal. Under `--watch` the next sync reads one of them, and need not parse the old lines again. */
let printed: { text: string; lines: readonly (Line | string)[] }[] = [];

/** Version 1 is version 2 without the details after the Ruby file, `pending` apart. */
export function parseLock(text: string): ParsedLock {
  const lock: Lock = new Map();
  let version: number | undefined;
  let conflict: number | undefined;
  let number = 0;
  const known = printed.find((each) => each.text === text)?.lines;
  for (const each of known ?? text.split(text.includes("\r") ? /\r?\n/ : "\n")) {
    number++;
    const line = textOf(each);
    const read = typeof each === "object" ? each : version ? readLine(line) : undefined;
    if (read) lock.set(read.key, lock.get(read.key)?.concat(read.entry) ?? [read.entry]);
    else if (isConflictMarker(line)) conflict ??= number;
    else if (/^version [1-9]\d*$/.test(line)) {
      version = Number(line.slice("version ".length));
      if (version > VERSION) return { state: "newer", version };
    } else if (line !== "" && !line.startsWith("# ")) return { state: "damaged", line: number };
  }
  if (!version) return { state: "damaged", line: 1 };
  return conflict === undefined
    ? { state: "sound", lock, version }
    : { state: "conflicted", lock, version, line: conflict };
}

function readLine(text: string): Line | undefined {
  const fields = ENTRY.exec(text);
  if (!fields) return undefined;
  const { 1: key = "", 2: fingerprint = "", 3: shape = "", 4: source = "", 5: details = "" } = fields;
  const entry = lockEntry({ fingerprint, shape, source: intern(unescapePath(source)) });
  for (const detail of details.split("\t").slice(1)) if (!readDetail(detail, entry)) return undefined;
  const line = { key: intern(key), entry, text };
  LINES.set(entry, line);
  return line;
}

/** With all its fields, so that the many entries have one hidden class. */
export function lockEntry({
  fingerprint,
  shape,
  source,
  slots,
  body,
  was,
  seen,
  deleted,
  pending,
}: LockEntry): LockEntry {
  return { fingerprint, shape, source, slots, body, was, seen, deleted, pending };
}

function readDetail(detail: string, entry: LockEntry): boolean {
  const [whole, name, value = ""] = DETAIL.exec(detail) ?? [];
  if (name === "slots" || name === "body") entry[name] = value;
  else if (name === "was" || name === "seen") entry[name] = value.split(",");
  else if (whole === "deleted" || whole === "pending") entry[whole] = true;
  return whole !== undefined;
}

export function printLock(lock: Lock): string {
  const lines: (Line | string)[] = HEADER.split("\n");
  // The keys are nearly in order already, and shorter than the lines.
  for (const key of [...lock.keys()].sort()) {
    const entries = lock.get(key) ?? [];
    if (entries.length === 1 && entries[0]) lines.push(lineOf(key, entries[0]));
    else lines.push(...[...new Set(entries.map((entry) => spell(key, entry)))].sort());
  }
  // An empty last line gives the final line end. Added afterwards, that would cost a copy of the whole text.
  const text = lines.map(textOf).concat("").join("\n");
  printed = [...printed.slice(-1), { text, lines }];
  return text;
}

function textOf(line: Line | string): string {
  return typeof line === "string" ? line : line.text;
}

function lineOf(key: string, entry: LockEntry): Line | string {
  const read = LINES.get(entry);
  return read?.key === key ? read : spell(key, entry);
}

function spell(key: string, entry: LockEntry): string {
  const { fingerprint, shape, source, slots, body, was, seen, deleted, pending } = entry;
  let line = `${key}\t${fingerprint}\t${shape}\t${escapePath(source)}`;
  if (slots !== undefined) line += `\tslots=${slots}`;
  if (body !== undefined) line += `\tbody=${body}`;
  if (was) line += `\twas=${was.join()}`;
  if (seen) line += `\tseen=${seen.join()}`;
  return `${line}${deleted ? "\tdeleted" : ""}${pending ? "\tpending" : ""}`;
}

/**
 * A changed body or a deletion by hand is no reason to write the lock, and so to stop a commit. They are recorded
 * when something else is.
 */
export function differsInEssence(a: Lock, b: Lock): boolean {
  const essenceOf = (entries: readonly LockEntry[] = []): string =>
    entries.map((entry) => spell("", { ...entry, body: undefined, deleted: false })).join("\n");
  const differ = (these: readonly LockEntry[], those: readonly LockEntry[] | undefined): boolean =>
    these !== those && essenceOf(these) !== essenceOf(those);
  return a.size !== b.size || [...a].some(([key, entries]) => differ(entries, b.get(key)));
}

export function isSameLock(a: Lock, b: Lock): boolean {
  let isSame = a.size === b.size;
  a.forEach((entries, key) => {
    const others = b.get(key) ?? [];
    if (entries.length === 1 && others.length === 1 && entries[0] === others[0]) return;
    isSame &&=
      String(entries.map((each) => spell(key, each))) === String(others.map((each) => spell(key, each)));
  });
  return isSame;
}

/** Under this key the lock remembers the text of something that sync has removed. */
export function removedKey(key: string): string {
  return key + REMOVED;
}

export function isRemovedKey(key: string): boolean {
  return key.endsWith(REMOVED);
}

/** The Ruby files that a lock speaks of. */
export function sourcesOf(lock: Lock): string[] {
  const sources = new Set<string>();
  lock.forEach((entries, key) => {
    for (const { source } of entries) if (!sources.has(source) && !isRemovedKey(key)) sources.add(source);
  });
  sources.delete(EMPTY_FIELD);
  return [...sources];
}

function escapePath(path: string): string {
  return path.replace(/[%\t\r\n]/g, encodeURIComponent);
}

function unescapePath(path: string): string {
  return path.includes("%") ? path.replace(/%(?:25|09|0D|0A)/g, decodeURIComponent) : path;
}

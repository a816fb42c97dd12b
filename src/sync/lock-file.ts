/**
 * The lock's text. Git merges it line by line, and as a union may keep any lines of either side, so each line says whose
 * it is. Its fields are parted by tabs, and told apart by their first characters:
 *
 *     Cart (header)   =kyzyP.AhWHj.2jmj7   :class   @lib/cart.rb
 *     Cart#add        =q8Zk1   :(item)   />:UDnR   ~x0Pq   *b7_Lw
 *     Cart#add (aside)   :count   "def add: (Integer count) -> void"
 *     Cart   +   :()   />:UDnR   0#paid?dYt2a   5_at?Hh31k
 *
 * Members with no code of their own, such as a model's hundreds of column methods, share the line with the `+`. There a
 * shape and slots hold for the members that follow. Each of those has, in base 36, how much of its name is that of the one
 * before; then the rest of its name; and then its fingerprint. With no `@`, the Ruby file is that of the class around.
 */
import { intern } from "../../wasm/intern";
import { prefixOf } from "../model/names";
import { isConflictMarker } from "../text/conflicts";
import { groupBy } from "./collections";
import { EMPTY_FIELD, isBookkeeping, type Lock, LOCK_VERSION, type LockEntry, lockEntry } from "./lock";
import { readOldLine, unescapePath } from "./old-locks";
import { FINGERPRINT_LENGTH, headerKey, moduleOfHeader, splitKey } from "./parts";

const HEADER = `# Written by \`rbs-proto sync\`, to tell its own signatures from yours. Commit it.\nversion ${LOCK_VERSION}`;

const SIGILS = { "=": "fingerprint", ":": "shape", "/": "slots", "~": "body", "*": "edited" } as const;
const FLAGS = ["deleted", "gone", "pending"] as const;
const SHARED = "+";
const SHARING = new RegExp(`^[\\da-z].*[\\w-]{${FINGERPRINT_LENGTH}}$`, "s");
const RADIX = 36;
/** The source of a line that names none, until the header that has it is known. */
const AS_AROUND = "";

export interface ParsedLock {
  /** Absent where no line of it can be read, or its version is a newer one. */
  lock: Lock | undefined;
  /** The lowest that it states, since a merge may have joined two. */
  version: number;
  /** The number of the first of git's conflict markers. Both sides were true once, so both are read. */
  conflict: number | undefined;
  /** The lines that cannot be read, which cost only themselves. */
  damaged: { line: number; excerpt: string }[];
}

/** The last lock and journal. Under `--watch` the next sync reads one of them, and need not parse it. */
let printed: { text: string; lock: Lock }[] = [];

/** Few entries change in a sync, and the others are spelled as they were. */
const LINES = new WeakMap<
  LockEntry,
  { key: string; around: string; implied: string | undefined; text: string }
>();

export function parseLock(text: string): ParsedLock {
  const result: ParsedLock = { lock: undefined, version: LOCK_VERSION, conflict: undefined, damaged: [] };
  const known = printed.find((each) => each.text === text);
  if (known) return { ...result, lock: inOrder(known.lock) };
  const lock: Lock = new Map();
  const versions: number[] = [];
  for (const [index, raw] of text.split("\n").entries()) {
    const line = raw.trimEnd();
    const read = line.includes("\t") ? (readOldLine(line) ?? readLine(line)) : undefined;
    for (const [key, entry] of read ?? []) lock.set(intern(key), lock.get(key)?.concat(entry) ?? [entry]);
    if (read || line === "" || line.startsWith("# ")) continue;
    if (isConflictMarker(line)) result.conflict ??= index + 1;
    else if (/^version [1-9]\d*$/.test(line)) versions.push(Number(line.slice("version ".length)));
    else result.damaged.push({ line: index + 1, excerpt: line });
  }
  if (versions.some((version) => version > LOCK_VERSION))
    return { ...result, version: Math.max(...versions) };
  if (versions.length === 0 && result.damaged.length === 0) result.damaged.push({ line: 1, excerpt: "" });
  fillSources(lock);
  const isUsable = lock.size > 0 || result.damaged.length === 0;
  return {
    ...result,
    lock: isUsable ? inOrder(lock) : undefined,
    version: Math.min(LOCK_VERSION, ...versions),
  };
}

/** With no entry twice. */
function inOrder(lock: Lock): Lock {
  const distinct = (entries: readonly LockEntry[] = []): readonly LockEntry[] => {
    if (entries.length === 1) return entries;
    const byText = new Map(entries.map((each) => [JSON.stringify(lockEntry(each)), each]));
    return [...byText.keys()].sort().flatMap((text) => byText.get(text) ?? []);
  };
  return new Map([...lock.keys()].sort().map((key) => [key, distinct(lock.get(key))]));
}

function readLine(line: string): [string, LockEntry][] | undefined {
  const [key = "", ...fields] = line.split("\t").map((field, index) => (index > 0 ? field.trimEnd() : field));
  const isShared = fields[0] === SHARED;
  const source = isBookkeeping(key) ? EMPTY_FIELD : AS_AROUND;
  const entry = lockEntry({ fingerprint: EMPTY_FIELD, shape: EMPTY_FIELD, source });
  const members: [string, LockEntry][] = [];
  let name = "";
  for (const field of isShared ? fields.slice(1) : fields) {
    if (isShared && SHARING.test(field)) {
      name = name.slice(0, parseInt(field.charAt(0), RADIX)) + field.slice(1, -FINGERPRINT_LENGTH);
      members.push([key + name, lockEntry({ ...entry, fingerprint: field.slice(-FINGERPRINT_LENGTH) })]);
    } else if (!readField(field, entry)) return undefined;
  }
  return isShared ? members : [[key, entry]];
}

function readField(field: string, entry: LockEntry): boolean {
  const [sigil, value] = [field.charAt(0), field.slice(1)];
  const flag = FLAGS.find((each) => each === field);
  if (flag) entry[flag] = true;
  else if (isSigil(sigil)) entry[SIGILS[sigil]] = value;
  else if (sigil === "@") entry.source = intern(unescapePath(value));
  else if (sigil === '"') return (entry.text = unquoted(field)) !== undefined;
  else return false;
  return true;
}

function isSigil(character: string): character is keyof typeof SIGILS {
  return Object.hasOwn(SIGILS, character);
}

function unquoted(json: string): string | undefined {
  try {
    return String(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** A line whose header a merge has taken away is of a class that the other side removed, and goes with it. */
function fillSources(lock: Lock): void {
  const fill = (key: string): string | undefined => {
    const entries = lock.get(key) ?? [];
    if (entries.every(({ source }) => source !== AS_AROUND)) return entries[0]?.source;
    const source = fill(headerAround(key));
    if (source === undefined) lock.delete(key);
    else for (const entry of entries) entry.source ||= source;
    return source;
  };
  for (const key of lock.keys()) fill(key);
}

function headerAround(key: string): string {
  const { owner } = splitKey(key);
  const around = headerKey(moduleOfHeader(key) === undefined ? owner : (prefixOf(owner) ?? ""));
  // No line has this key, so none is its own header.
  return around === key ? "\t" : around;
}

export function printLock(lock: Lock): string {
  const impliedBy = (around: string): string | undefined => {
    const entries = lock.get(around);
    return around === "" ? EMPTY_FIELD : entries?.length === 1 ? entries[0]?.source : undefined;
  };
  const lines: string[] = [];
  const sharing: Sharing[] = [];
  for (const [key, entries] of lock) {
    for (const entry of entries) {
      const split = entries.length === 1 && canShare(entry) && !key.endsWith(")") && splitKey(key);
      if (split && split.owner !== "") {
        sharing.push({ owner: split.owner, suffix: split.suffix, entry });
        continue;
      }
      let line = LINES.get(entry);
      if (line?.key !== key || line.implied !== impliedBy(line.around)) {
        const around = isBookkeeping(key) ? "" : headerAround(key);
        const implied = impliedBy(around);
        line = {
          key,
          around,
          implied,
          text: [key, ...fieldsOf(entry, sourceField(entry, implied))].join("\t"),
        };
        LINES.set(entry, line);
      }
      lines.push(line.text);
    }
  }
  for (const members of groupBy(sharing, ({ owner, entry }) => `${owner}\t${entry.source}`).values()) {
    const [{ owner, entry }] = members;
    const source = sourceField(entry, impliedBy(headerKey(owner)));
    lines.push([owner.slice(2), SHARED, ...source, ...sharedFields(members)].join("\t"));
  }
  const text = [HEADER, ...lines.sort().filter((line, index) => line !== lines[index - 1]), ""].join("\n");
  printed = [...printed.slice(-1), { text, lock }];
  return text;
}

function sourceField({ source }: LockEntry, implied: string | undefined): string[] {
  return source === implied ? [] : [`@${escapePath(source)}`];
}

/** There is always one, since a line with no tab is no entry. */
function fieldsOf(entry: LockEntry, source: readonly string[]): string[] {
  const { fingerprint, shape, slots, body, edited, text } = entry;
  const fields = fingerprint === EMPTY_FIELD && text !== undefined ? [] : [`=${fingerprint}`];
  if (shape !== EMPTY_FIELD) fields.push(`:${shape}`);
  if (slots !== undefined) fields.push(`/${slots}`);
  if (body !== undefined) fields.push(`~${body}`);
  if (edited !== undefined) fields.push(`*${edited}`);
  if (text !== undefined) fields.push(JSON.stringify(text));
  return [...fields, ...source, ...FLAGS.filter((flag) => entry[flag])];
}

interface Sharing {
  owner: string;
  suffix: string;
  entry: LockEntry;
}

function canShare({ fingerprint, slots, body, edited, text, deleted, gone, pending }: LockEntry): boolean {
  const isPlain = (body ?? edited ?? text) === undefined && !deleted && !gone && !pending;
  return (
    isPlain &&
    slots !== undefined &&
    fingerprint.length === FINGERPRINT_LENGTH &&
    SHARING.test(`0${fingerprint}`)
  );
}

function sharedFields(members: readonly Sharing[]): string[] {
  const sorted = members.toSorted((a, b) => (a.suffix < b.suffix ? -1 : 1));
  const fields: string[] = [];
  let last = "";
  for (const [record, alike] of groupBy(sorted, ({ entry }) => `:${entry.shape}\t/${entry.slots}`)) {
    fields.push(record);
    for (const { suffix, entry } of alike) {
      // Only ASCII is shared, so that no character is cut in two.
      let length = 0;
      while (length < RADIX - 1 && suffix[length] === last[length] && suffix.charCodeAt(length) < 128)
        length++;
      fields.push(length.toString(RADIX) + suffix.slice(length) + entry.fingerprint);
      last = suffix;
    }
  }
  return fields;
}

function escapePath(path: string): string {
  return path.replace(/[%\t\r\n]/g, encodeURIComponent);
}

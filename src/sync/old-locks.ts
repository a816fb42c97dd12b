/** Opens locks of versions 1 and 2. Their lines may also stand among today's, after a merge with an older branch. */
import { intern } from "../../wasm/intern";
import { isPlain } from "./document";
import { EMPTY_FIELD, type LockEntry, lockEntry } from "./lock";
import { FINGERPRINT_LENGTH, fingerprintOf } from "./parts";
import { marksOf, printMarks, withSlots } from "./slots";
import type { SyncState } from "./state";

const LINE =
  /^([^\t]+)\t(!?)((?:-|[\da-f]{10})(?:\.(?:-|[\da-f]{10})){0,2})\t([^\t]+)\t([^\t]+)((?:\t[^\t]+)*)$/;
/** Version 2 kept a line for what it had removed. Of those, only a deletion by hand still matters. */
const REMOVED = " (removed)";
/** Finding what version 1 did not record takes time in proportion to two to the power of this. */
const MAX_TRIED_SLOTS = 8;

/** `key fingerprint shape source`, and in version 2 details such as `slots=…`. Absent for any other line. */
export function readOldLine(line: string): [string, LockEntry][] | undefined {
  const [, name, reshaped, prints = "", shape = "", source = "", rest = ""] = LINE.exec(line) ?? [];
  if (name === undefined) return undefined;
  const details = new Map(rest.split("\t").map((each) => [each.split("=", 1)[0], each.replace(/^\w+=/, "")]));
  const fingerprint = prints.replace(/[\da-f]{10}/g, inBase64);
  const isRemoved = name.endsWith(REMOVED);
  if (isRemoved && !details.has("deleted")) return [];
  const entry = lockEntry({
    fingerprint: reshaped ? EMPTY_FIELD : fingerprint,
    shape,
    source: intern(unescapePath(source)),
    slots: details.get("slots")?.replace(/(?<=:)[\da-f]{6}/g, inBase64),
    body: details.get("body")?.replace(/^[\da-f]{6}$/, inBase64),
    edited: reshaped ? fingerprint : undefined,
    deleted: details.has("deleted") || undefined,
    gone: isRemoved || undefined,
    pending: details.has("pending") || undefined,
  });
  const key = isRemoved ? name.slice(0, -REMOVED.length) : name;
  return [[key.replace(/(?<=^\(shown\) )[\da-f]{10}$/, inBase64), entry]];
}

/** The digests are the same, and were spelled in hexadecimal. */
function inBase64(hex: string): string {
  return Buffer.from(hex, "hex").toString("base64url").slice(0, FINGERPRINT_LENGTH);
}

export function unescapePath(path: string): string {
  return path.includes("%") ? path.replace(/%(?:25|09|0D|0A)/g, decodeURIComponent) : path;
}

/** Version 1 has no slots. Most hand edits replace an `untyped`, so the fingerprint tells which were made. */
export function recoverSlots(state: SyncState): void {
  const { ledger, inventory } = state;
  for (const { parts, piece } of inventory.usersItems()) {
    for (const { key, part } of isPlain(piece) ? parts : []) {
      const [entry] = ledger.entries(key);
      const labels = [...marksOf(part)].flatMap(([label, mark]) => (mark === EMPTY_FIELD ? [] : label));
      if (!entry || entry.slots !== undefined || labels.length > MAX_TRIED_SLOTS) continue;
      for (let set = 1; set < 1 << labels.length; set++) {
        const unedited = withSlots(part, new Set(labels.filter((_, index) => set & (1 << index))));
        if (fingerprintOf(unedited) === entry.fingerprint)
          ledger.record(key, { ...entry, slots: printMarks(marksOf(unedited)) });
      }
    }
  }
  state.takeInventory();
}

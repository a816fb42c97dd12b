/**
 * Git brings back text that sync wrote earlier, and a hand could have written the very same. The lock remembers
 * enough to know such text again. It is taken for git's once, with a note, and for the user's the second time.
 */
import { broughtBack, takenBack } from "../diagnostics/sync";
import { bodyDigestOf } from "./bodies";
import { groupBy } from "./collections";
import { isPlain, type Piece } from "./document";
import { type Generation, sourceOf } from "./generation";
import { earlierHeaderOf } from "./headers";
import { isOverloading, type Item, type Opening } from "./inventory";
import { type Lock, type LockEntry, EMPTY_FIELD, isRemovedKey, lockEntry, removedKey } from "./lock";
import { digest, fingerprintOf, headerKey } from "./parts";
import type { Places } from "./places";
import { rewriteItem } from "./rewrite";
import { marksOfFile, SeenFiles } from "./seen-files";
import { marksOf, parseMarks, printMarks, withSlots } from "./slots";
import type { SyncState } from "./state";

/** For each member, its earlier texts. */
const MAX_EARLIER = 6;
/** For each member, what is known of its file before and after each change. */
const MAX_FILE_MARKS = 8;
/** With more, the next removal forgets them all. */
const MAX_REMOVED = 500;
/** Finding what version 1 did not record takes time in proportion to two to the power of this. */
const MAX_GUESSED_SLOTS = 8;

/** Gives the tool what it wrote earlier, and drops the copies that a merge has made of its members. */
export function recallEarlierText(state: SyncState): void {
  const { ledger } = state;
  const items = [...state.inventory.items.values()];
  const { isUnedited } = new SeenFiles(state);
  // In any other file, a hand has been at work, and may well have put an earlier type back.
  const isFromGit = ({ parent: { document } }: Piece): boolean =>
    state.resolved.has(document.path) || isUnedited(document.path);
  for (const item of items) {
    if (item.owned || !isPlain(item.piece)) continue;
    if (state.input.lockVersion === 1 || !state.inventory.isPrimary(item) || isFromGit(item.piece))
      recallItem(item, state);
  }
  for (const item of items) if (!item.owned && isCopy(item, state)) rewriteItem(item, [], state);
  if (ledger.recalled.size > 0 || items.length > state.inventory.items.size || state.input.lockVersion === 1)
    state.takeInventory();

  const withUsersMembers = new Set(state.inventory.usersItems().flatMap(({ piece }) => piece.parent.nesting));
  for (const [name, openings] of state.inventory.openings) {
    const key = headerKey(name);
    const earlier = ledger.lock.has(key) || !withUsersMembers.has(name) ? earlierEntries(key, state) : [];
    if (earlier.length === 0 || !openings.some(({ piece }) => isFromGit(piece))) continue;
    const entry = earlierHeaderOf(name, earlier, state);
    if (entry) ledger.recall(key, entry.fingerprint, entry);
  }
}

function recallItem({ parts, toolSlots }: Item, state: SyncState): void {
  const { ledger } = state;
  for (const { key, part, fingerprint } of parts) {
    const [entry] = ledger.entries(key);
    if (ledger.entries(key).some((each) => each.fingerprint === fingerprint)) continue;
    const earlier = earlierEntries(key, state).find((each) => each.fingerprint === fingerprint);
    if (earlier) ledger.recall(key, fingerprint, earlier);
    else if (entry && state.input.lockVersion === 1) {
      // Version 1 has no slots. Most hand edits replace an `untyped`, so the fingerprint tells which were made.
      const labels = [...marksOf(part)].flatMap(([label, mark]) => (mark === EMPTY_FIELD ? [] : label));
      for (let set = 1; labels.length <= MAX_GUESSED_SLOTS && set < 1 << labels.length; set++) {
        const guess = withSlots(part, new Set(labels.filter((_, index) => set & (1 << index))));
        if (fingerprintOf(guess) === entry.fingerprint)
          ledger.record(key, { ...entry, slots: printMarks(marksOf(guess)) });
      }
    } else if (entry?.was && entry.slots !== undefined) {
      const marks = parseMarks(entry.slots);
      for (const [label, mark] of marksOf(part)) {
        if (toolSlots.has(label) || !entry.was.includes(`${label}:${mark}`)) continue;
        ledger.recall(key, `${label}:${mark}`, { ...entry, slots: printMarks(marks.set(label, mark)) });
      }
    }
  }
}

function earlierEntries(key: string, { ledger }: SyncState): LockEntry[] {
  return [...ledger.entries(key), ...ledger.entries(removedKey(key))].flatMap(({ was = [], shape, source }) =>
    was.map((fingerprint) => ({ fingerprint, shape, source })),
  );
}

/** The tool's text, of which every key is declared by another member too. */
function isCopy(item: Item, { inventory, ledger }: SyncState): boolean {
  return (
    isPlain(item.piece) &&
    !inventory.isPrimary(item) &&
    item.parts.every(
      ({ key, fingerprint }) =>
        ledger.entries(key).some((entry) => entry.fingerprint === fingerprint) &&
        inventory.declaring(key).some((other) => other !== item && !isOverloading(other)),
    )
  );
}

/** What is missing from a file was deleted by hand, unless that file is an older one, or one side of a merge. */
export function recoverLost(generation: Generation, places: Places, state: SyncState): void {
  const { inventory, ledger } = state;
  const headers = new Set([...inventory.openings.keys()].map(headerKey));
  for (const key of state.droppedByMerge) {
    if (inventory.declaring(key).length === 0 && !headers.has(key)) ledger.record(key, undefined);
  }
  if (state.hasBrokenFile) return;
  const { hasNoDeletions } = new SeenFiles(state);
  const lost: [key: string, path: string][] = [];
  const consider = (key: string, owner: string, source: string): void => {
    const isMissed = ledger.wasWritten(key) && !ledger.entries(key).some(({ deleted }) => deleted);
    if (!isMissed || !state.isSelected(key, source)) return;
    const path = places.pathFor(owner, source);
    const others = inventory.openings.get(owner)?.map(({ body }) => body.document.path) ?? [];
    if ([path, ...others].every(hasNoDeletions)) lost.push([key, path]);
  };
  for (const { key, owner, source } of generation.parts.values())
    if (inventory.declaring(key).length === 0) consider(key, owner, source);
  for (const [name, module] of generation.outline.modules)
    if (!inventory.openings.has(name)) consider(headerKey(name), name, sourceOf(module));

  for (const [path, keys] of groupBy(lost, ([, path]) => path))
    bringBack(
      keys.map(([key]) => key),
      path,
      state,
    );
}

/** Has these keys added again. The file's present text is forgotten, so that a second deletion stays. */
export function bringBack(keys: readonly string[], path: string, state: SyncState): void {
  const { ledger, input } = state;
  for (const key of keys) ledger.record(key, undefined);
  ledger.forgottenFiles.add(digest(input.signatures.get(path) ?? ""));
  state.diagnostics.push({ ...broughtBack(keys), path });
}

/** Adds to the finished lock what a later sync needs in order to see through git and through renames. */
export function rememberHistory(
  texts: ReadonlyMap<string, string>,
  generation: Generation,
  state: SyncState,
): void {
  const { inventory, ledger } = state;
  const { lock } = ledger;
  const previous: Lock = state.previousLock ?? new Map();
  for (const [key, { action, path }] of ledger.changes) {
    if (ledger.recalled.has(key)) state.diagnostics.push({ ...takenBack(key, action === "removed"), path });
  }

  rememberRemovals(previous, state);
  const headers = new Set([...inventory.openings.keys()].map(headerKey));
  const hasSurprises = ledger.recalled.size + ledger.forgottenFiles.size > 0;
  const onceRemoved = new Set([...lock.keys()].filter(isRemovedKey));
  for (const [key, entries] of lock) {
    const [entry, other] = entries;
    if (!entry || other) continue;
    const [item] = inventory.declaring(key);
    const wasRemoved = onceRemoved.size > 0 && onceRemoved.has(removedKey(key));
    // Nearly all entries are as they were read, and of the tool's own members.
    const isSettled =
      entries === previous.get(key) && item?.owned && entry.body !== undefined && !entry.deleted;
    if ((isSettled && !wasRemoved && !hasSurprises) || !generation.has(key)) continue;
    const generated = generation.parts.get(key);
    const old = [...(previous.get(key) ?? []), ...(wasRemoved ? ledger.entries(removedKey(key)) : [])];
    if (wasRemoved) lock.delete(removedKey(key));
    const isUsers = item !== undefined && !item.owned;
    const isSame = old[0]?.fingerprint === entry.fingerprint && old[0].body !== undefined;
    const isAbsent = !item && !headers.has(key) && !entry.pending;
    const body = isSame && !isUsers ? old[0]?.body : generated && bodyDigestOf(generated.entry.model);
    const deleted = state.hasBrokenFile ? old.some((each) => each.deleted) : isAbsent;
    const { was, seen } = historyOf(key, entry, old, isUsers, state);
    if (was || seen || entry.was || entry.seen || body !== entry.body || deleted !== Boolean(entry.deleted))
      lock.set(key, [lockEntry({ ...entry, was, seen, body, deleted })]);
  }

  forgetPutBack(state);
  // One line a file holds its digests, and it is a line that changes anyway, so branches conflict no more for it.
  for (const [path, changes] of groupBy(ledger.changes.values(), ({ path }) => path)) {
    const [change] = changes;
    const key = change && [change.key, removedKey(change.key)].find((each) => lock.has(each));
    const [entry] = key ? ledger.entries(key) : [];
    if (!key || !entry) continue;
    const marks = [...marksOfFile(path, texts.get(path), changes, state), ...(entry.seen ?? [])];
    lock.set(key, [{ ...entry, seen: latest(marks, ledger.forgottenFiles, MAX_FILE_MARKS) }]);
  }
  if (ledger.forgottenFiles.size === 0) return;
  for (const [key, entries] of lock)
    lock.set(
      key,
      entries.map((entry) => ({
        ...entry,
        seen: latest(entry.seen ?? [], ledger.forgottenFiles, MAX_FILE_MARKS),
      })),
    );
}

/** A file that sync has written passes for unedited. Earlier text that a hand has put back in it must stay the user's. */
function forgetPutBack(state: SyncState): void {
  const { inventory, ledger } = state;
  const paths = new Set([...ledger.changes.values()].map(({ path }) => path));
  const isWritten = ({ piece }: Item | Opening): boolean => paths.has(piece.parent.document.path);
  const forget = (key: string, texts: readonly string[]): void => {
    const without = (entry: LockEntry): LockEntry => ({
      ...entry,
      was: latest(entry.was ?? [], new Set(texts)),
    });
    for (const each of [key, removedKey(key)]) {
      const entries = ledger.entries(each);
      if (entries.some(({ was }) => was)) ledger.lock.set(each, entries.map(without));
    }
  };
  for (const { parts, toolSlots } of inventory.usersItems().filter(isWritten)) {
    for (const { key, part, fingerprint } of parts) {
      const marks = [...marksOf(part)].filter(([label]) => !toolSlots.has(label));
      forget(key, [fingerprint, ...marks.map((each) => each.join(":"))]);
    }
  }
  for (const [name, openings] of inventory.openings) {
    if (!openings.some(isWritten)) continue;
    const entry = earlierHeaderOf(name, earlierEntries(headerKey(name), state), state);
    if (entry) forget(headerKey(name), [entry.fingerprint]);
  }
}

function rememberRemovals(previous: Lock, state: SyncState): void {
  const { lock } = state.ledger;
  const removed = [...previous.keys()].filter(
    (key) => !lock.has(key) && previous.get(key)?.[0]?.source !== EMPTY_FIELD,
  );
  const remembered = removed.length > 0 ? [...lock.keys()].filter(isRemovedKey) : [];
  if (remembered.length > MAX_REMOVED) for (const key of remembered) lock.delete(key);
  for (const key of new Set([...removed, ...state.ledger.recalled.keys()])) {
    const old = [...(previous.get(key) ?? []), ...(previous.get(removedKey(key)) ?? [])];
    if (lock.has(key) || !old[0]) continue;
    const entry = { fingerprint: EMPTY_FIELD, shape: EMPTY_FIELD, source: old[0].source };
    const history = historyOf(key, entry, old, false, state);
    const deleted = !state.ledger.changes.has(key) && old[0].deleted;
    state.ledger.record(
      removedKey(key),
      history.was || deleted ? { ...entry, ...history, deleted } : undefined,
    );
  }
}

export function historyOf(
  key: string,
  entry: LockEntry,
  old: readonly LockEntry[],
  bySlot: boolean,
  { ledger }: SyncState,
): Pick<LockEntry, "was" | "seen"> {
  // Most members have never changed.
  const hasNone = ({ fingerprint, slots, was, seen }: LockEntry): boolean =>
    fingerprint === entry.fingerprint && slots === entry.slots && !was && !seen;
  if (old.every(hasNone)) return { was: undefined, seen: undefined };
  const earlier = old.flatMap(({ fingerprint, slots, was = [] }) => {
    const isGenerated = /^[\da-f]/.test(fingerprint);
    return [
      ...(bySlot ? changedMarks(slots, entry.slots) : []),
      ...(isGenerated ? [fingerprint] : []),
      ...was,
    ];
  });
  return {
    was: latest(earlier, new Set([entry.fingerprint, ...(ledger.recalled.get(key) ?? [])])),
    seen: latest(
      old.flatMap(({ seen }) => seen ?? []),
      ledger.forgottenFiles,
      MAX_FILE_MARKS,
    ),
  };
}

function changedMarks(before: string | undefined, after: string | undefined): string[] {
  if (before === undefined || after === undefined || before === after) return [];
  const [old, now] = [parseMarks(before), parseMarks(after)];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((label) =>
    old.get(label) === now.get(label) ? [] : `${label}:${old.get(label) ?? EMPTY_FIELD}`,
  );
}

function latest(
  items: readonly string[],
  without: ReadonlySet<string>,
  most = MAX_EARLIER,
): string[] | undefined {
  const kept = [...new Set(items)].filter((item) => !without.has(item));
  return kept.length > 0 ? kept.slice(0, most) : undefined;
}

/** Completes the lock with how this sync found the Ruby and the signatures, and names what the user has changed in those. */
import { changedByHand, moreChangedByHand } from "../diagnostics/sync";
import { bodyDigestOf } from "./bodies";
import { groupBy } from "./collections";
import type { Generation } from "./generation";
import { editedFingerprint } from "./headers";
import {
  EMPTY_FIELD,
  isBookkeeping,
  LOCK_VERSION,
  type LockEntry,
  lockEntry,
  SILENT_SOURCES,
  sourcesOf,
} from "./lock";
import { headerKey, isWithin, moduleOfHeader, splitKey } from "./parts";
import type { SyncState } from "./state";
import { touchedModules } from "./touched";

const MAX_FILES_NAMED = 10;

/** Before anything is changed: by key, the file of each member or header that is not as the lock has it. */
export function findNewEdits(state: SyncState): Map<string, string> {
  const { inventory, ledger } = state;
  const edits = new Map<string, string>();
  const consider = (key: string, text: string | undefined, path: string): void => {
    const entries = ledger.entries(key);
    const isKnown = entries.some(({ fingerprint, edited }) => text === fingerprint || text === edited);
    if (text !== undefined && !isKnown && entries.some(wasGenerated)) edits.set(key, path);
  };
  for (const item of inventory.usersItems())
    for (const { key, fingerprint } of inventory.isPrimary(item) ? item.parts : [])
      consider(key, fingerprint, item.piece.parent.document.path);
  for (const [name, [first]] of inventory.openings)
    if (first && !state.hasBrokenFile)
      consider(headerKey(name), editedFingerprint(name, state), first.body.document.path);
  return edits;
}

export function completeRecords(
  edits: ReadonlyMap<string, string>,
  generation: Generation,
  state: SyncState,
): void {
  const { inventory, ledger, input } = state;
  // A body that changes alone is worth a new lock only where a rename would have something to take along.
  const touched = touchedModules(generation, state);
  const isMigrating = input.lockVersion !== LOCK_VERSION;
  const found: { key: string; path: string; isDeleted: boolean }[] = [];
  for (const [key, entries] of ledger.lock) {
    const generated = generation.parts.get(key);
    const declaring = inventory.declaring(key);
    // Nearly all are the tool's own members, and as they were read.
    const [known] = entries;
    const isSettled =
      entries === input.lock?.get(key) && entries.length === 1 && declaring[0]?.owned && !isMigrating;
    const isPlain =
      known?.body !== undefined && !(known.edited ?? known.deleted ?? known.gone ?? known.pending);
    if (isSettled && isPlain && generated && !touched.has(generated.owner)) continue;
    const item = declaring.find((each) => inventory.isPrimary(each)) ?? declaring[0];
    const entry =
      entries.find(({ deleted }) => deleted) ?? entries.find(({ pending }) => !pending) ?? entries[0];
    if (!entry || isBookkeeping(key) || !state.isSelected(key, generated?.source)) continue;
    const name = inventory.has(key) ? moduleOfHeader(key) : undefined;
    const gone = !generation.has(key) || undefined;
    const isAbsent = !item && name === undefined && !entry.pending;
    const deleted = (state.hasBrokenFile && isAbsent ? entry.deleted : isAbsent) || undefined;
    const written = item?.owned ? undefined : item?.parts.find((part) => part.key === key)?.fingerprint;
    // Of what stands twice, or may stand in a file that does not parse, the text is not known.
    const isUnknown = item ? !inventory.isPrimary(item) : state.hasBrokenFile;
    const text = isUnknown ? entry.edited : name === undefined ? written : editedFingerprint(name, state);
    const edited = text === entry.fingerprint ? undefined : text;
    const isDue = generated && (entry.body === undefined || isMigrating || touched.has(generated.owner));
    const body = isDue ? bodyDigestOf(generated.entry.model, generated.owner) : entry.body;
    const { shape, source } = deleted && generated ? generated : entry;

    const path = edited === undefined ? undefined : edits.get(key);
    if (path !== undefined) found.push({ key, path, isDeleted: false });
    if (deleted && !entry.deleted && wasGenerated(entry))
      found.push({ key, path: input.mirror(source), isDeleted: true });
    const pending = isAbsent || inventory.has(key) ? undefined : entry.pending;
    const isSame =
      pending === entry.pending &&
      entries.length === 1 &&
      gone === entry.gone &&
      deleted === entry.deleted &&
      edited === entry.edited &&
      body === entry.body &&
      shape === entry.shape &&
      source === entry.source;
    if (!isSame)
      ledger.record(key, lockEntry({ ...entry, shape, source, body, edited, deleted, gone, pending }));
  }
  recordSilentSources(state);
  if (!isMigrating && !input.adopt) nameChanges(found, state);
}

function recordSilentSources({ ledger, input, failed }: SyncState): void {
  const earlier = ledger
    .entries(SILENT_SOURCES)
    .flatMap(({ source }) => (input.selected.has(source) && !failed.has(source) ? [] : source));
  ledger.record(SILENT_SOURCES, undefined);
  const named = new Set(sourcesOf(ledger.lock));
  const read = input.files.flatMap(({ file: { path } }) =>
    input.selected.has(path) && !failed.has(path) ? path : [],
  );
  const silent = [...earlier, ...read].filter((source) => !named.has(source)).sort();
  if (silent.length > 0 && named.size > 0)
    ledger.lock.set(
      SILENT_SOURCES,
      silent.map((source) => ({ fingerprint: EMPTY_FIELD, shape: EMPTY_FIELD, source })),
    );
}

function wasGenerated({ fingerprint, slots }: LockEntry): boolean {
  return slots !== undefined || fingerprint.split(".")[0] !== EMPTY_FIELD;
}

function nameChanges(
  found: readonly { key: string; path: string; isDeleted: boolean }[],
  state: SyncState,
): void {
  const deleted = new Set(found.flatMap(({ key, isDeleted }) => (isDeleted ? key : [])));
  const outermost = found.filter(({ key }) => !isWithin(key, deleted));
  // What is deleted is named at the file that mirrors its Ruby, unless its class is kept elsewhere.
  const byFile = groupBy(outermost, ({ key, path, isDeleted }) => {
    const openings = isDeleted ? state.inventory.openings.get(splitKey(key).owner) : undefined;
    const paths = openings?.map(({ body }) => body.document.path) ?? [];
    return paths.includes(path) ? path : (paths[0] ?? path);
  });
  const files = [...byFile].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [path, changes] of files.slice(0, MAX_FILES_NAMED)) {
    const keysOf = (isDeleted: boolean): string[] =>
      changes.flatMap((each) => (each.isDeleted === isDeleted ? each.key : [])).sort();
    state.diagnostics.push({ ...changedByHand(keysOf(false), keysOf(true)), path });
  }
  if (files.length > MAX_FILES_NAMED)
    state.diagnostics.push(moreChangedByHand(files.length - MAX_FILES_NAMED));
}

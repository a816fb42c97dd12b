/** The lock's entries for members, and the tool's slots in the user's members. */
import type { Member } from "../rbs/ast";
import { asideKey, asidesOf, type ParsedAside } from "./asides";
import { isPlain } from "./document";
import type { Generated, Generation } from "./generation";
import { type Item, setToolSlots, type Written } from "./inventory";
import { type LockEntry, EMPTY_FIELD } from "./lock";
import { fingerprintOf } from "./parts";
import { asWritten, rewriteItem } from "./rewrite";
import { labelIn, parseShape } from "./shape";
import { BLOCK_SLOT, marksOf, NO_SLOTS, parseMarks, printMarks, withSlots } from "./slots";
import type { SyncState } from "./state";

export function entryOf({ shape, source }: Generated, fingerprint: string, slots?: string): LockEntry {
  return { fingerprint, shape, source, slots };
}

/** For a member that is the tool's as it is written. */
export function toolsEntry(
  generated: Generated,
  { key, part, fingerprint }: Written,
  { ledger }: SyncState,
): LockEntry {
  const known = ledger.entries(key).find((entry) => entry.fingerprint === fingerprint)?.slots;
  return entryOf(generated, fingerprint, known ?? printMarks(marksOf(part)));
}

/** The user's members that the lock does not know, or knows with another shape, or in which every edit was undone. */
export function contestedItems(generation: Generation, state: SyncState): Item[] {
  return state.inventory.usersItems().filter(
    (item) =>
      state.inventory.isPrimary(item) &&
      item.parts.some((written) => {
        const generated = generation.parts.get(written.key);
        if (!generated || !state.isSelected(written.key, generated.source)) return false;
        const shape = lastShape(written, generated, state);
        return (
          shape !== generated.shape ||
          overdueAsides(written, item, shape, state).size > 0 ||
          hasOnlyToolsSlots(item, state)
        );
      }),
  );
}

/**
 * The labels of what is set aside although Ruby's `shape` has it, as a merge or a kill can leave things, unless
 * the user has given that slot another type since.
 */
export function overdueAsides(
  { key, part }: Written,
  item: Item,
  shape: string,
  state: SyncState,
): Set<string> {
  const asides = asidesOf(key, state);
  const marks = asides.length > 0 && isPlain(item.piece) ? marksOf(part) : undefined;
  if (!marks?.has(BLOCK_SLOT)) return new Set();
  const { params = [], blockText } = parseShape(shape);
  const labels = [
    ...params.map(labelIn).filter((label) => /^[\w*]+$/.test(label)),
    ...(blockText ? [BLOCK_SLOT] : []),
  ];
  const isDue = ({ label, member }: ParsedAside): boolean => {
    const [mark, waiting] = [marks.get(label), marksOf(member).get(label)];
    const isFree = mark === undefined || mark === waiting || item.toolSlots.has(label);
    return labels.includes(label) && waiting !== undefined && waiting !== EMPTY_FIELD && isFree;
  };
  return new Set(asides.filter(isDue).map(({ label }) => label));
}

function hasOnlyToolsSlots(item: Item, state: SyncState): boolean {
  const { parts, toolSlots } = item;
  const labels = toolSlots.size === 0 ? [] : parts.flatMap(({ part }) => [...marksOf(part).keys()]);
  return labels.length > 1 && labels.every((label) => toolSlots.has(label)) && !isKnownAsUsers(item, state);
}

/** Whether it would be just what the code gives, once its slots, which are all the tool's, had been brought up to date. */
export function isUndone(item: Item, generation: Generation, state: SyncState): boolean {
  if (!hasOnlyToolsSlots(item, state)) return false;
  const filled = item.parts.map(({ key, part }) => {
    const generated = generation.parts.get(key);
    return asWritten(
      key,
      withSlots(part, item.toolSlots, generated && generation.localize(generated.part, item.piece.parent)),
    );
  });
  return equalsGenerated({ ...item, parts: filled }, generation);
}

/** Then it stays the user's, though the code should come to give the very same. */
export function isKnownAsUsers({ parts }: Item, { ledger }: SyncState): boolean {
  return parts.some(
    ({ key, fingerprint }) =>
      ledger.lock.has(asideKey(key)) || ledger.entries(key).some(({ edited }) => edited === fingerprint),
  );
}

/** Whether a member is exactly what the code gives. */
export function equalsGenerated({ parts, piece }: Item, generation: Generation): boolean {
  return parts.every(({ key, fingerprint }) => {
    const generated = generation.parts.get(key);
    return generated && fingerprintOf(generation.localize(generated.part, piece.parent)) === fingerprint;
  });
}

export function setOwner(item: Item, owned: boolean, generation: Generation, state: SyncState): void {
  item.owned = owned;
  setToolSlots(item, NO_SLOTS);
  for (const written of item.parts) {
    const generated = generation.parts.get(written.key);
    const entry =
      generated && (owned ? toolsEntry(generated, written, state) : entryOf(generated, EMPTY_FIELD));
    state.ledger.record(written.key, entry);
  }
}

/** For a user's member as it stands in Ruby today. `old` is its text as this sync has found it. */
export function usersEntry(
  { key, part, fingerprint }: Written,
  old: Written,
  toolSlots: ReadonlySet<string>,
  generated: Generated,
  { ledger }: SyncState,
): LockEntry {
  const [last] = ledger.entriesFor(key, old.fingerprint);
  // While sync changes nothing in it, its old fingerprint stays, so that undoing the edit gives it back.
  const kept = fingerprint === old.fingerprint ? last?.fingerprint : undefined;
  const entry = { ...entryOf(generated, kept ?? EMPTY_FIELD, last?.slots), body: last?.body };
  if (toolSlots.size === 0) return entry;
  const recorded = parseMarks(last?.slots ?? "");
  const marks = marksOf(part);
  for (const label of marks.keys())
    if (!toolSlots.has(label)) marks.set(label, recorded.get(label) ?? EMPTY_FIELD);
  // A slot that the user has taken out, as by renaming a parameter, is the tool's again when it comes back.
  for (const label of marksOf(generated.part).keys())
    if (!marks.has(label)) marks.set(label, recorded.get(label) ?? EMPTY_FIELD);
  return { ...entry, slots: printMarks(marks) };
}

/** The journal says which text the entry is true of, so that a sync after a kill does not change it twice. */
export function changeUsers(
  { key, fingerprint }: Written,
  entry: LockEntry,
  { piece }: Item,
  state: SyncState,
): void {
  state.ledger.change(
    { action: "changed", key, path: piece.parent.document.path },
    { ...entry, edited: fingerprint },
  );
}

/** Fills the tool's slots in a member of the user's. `counterparts` has the selected parts, with their local text. */
export function updateSlots(
  item: Item,
  counterparts: readonly ([Generated, () => Member] | undefined)[],
  state: SyncState,
): void {
  let edited = false;
  const parts = item.parts.map((written, index) => {
    const [generated, local] = counterparts[index] ?? [];
    if (!generated || !local) return written;
    const { model } = generated.entry;
    // Given a signature, the analysis finds the types of one definition only.
    const follows = item.toolSlots.size > 0 && !("definitions" in model && model.definitions.length > 1);
    const result = follows
      ? asWritten(written.key, withSlots(written.part, item.toolSlots, local()))
      : written;
    const entry = usersEntry(result, written, item.toolSlots, generated, state);
    if (result.fingerprint === written.fingerprint) state.ledger.record(written.key, entry);
    else {
      changeUsers(result, entry, item, state);
      edited = true;
    }
    return result;
  });
  if (edited) rewriteItem(item, parts, state);
}

/** The shape that a member was last made to fit. */
export function lastShape(
  { key, fingerprint }: Written,
  generated: Generated,
  { ledger }: SyncState,
): string | undefined {
  const entries = ledger.entriesFor(key, fingerprint);
  return (entries.find(({ shape }) => shape !== generated.shape) ?? entries[0])?.shape;
}

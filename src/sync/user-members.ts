/** The user's members that Ruby has just gained, or whose shape in Ruby has changed. */
import { cannotReshape, placesGuessed, typeDropped } from "../diagnostics/sync";
import type { AttributeMember, Member, MethodMember, MethodType } from "../rbs/ast";
import type { RbsVersion } from "../rbs/names";
import { printMethodType, printType } from "../rbs/printer";
import { UNTYPED } from "../rbs/types";
import { isPlain } from "./document";
import { versionFor } from "./edit";
import type { Generated, Generation } from "./generation";
import { type Item, setToolSlots, type Written } from "./inventory";
import type { Change } from "./ledger";
import { type LockEntry, EMPTY_FIELD } from "./lock";
import { fingerprintOf } from "./parts";
import { reshape, type Reshaped } from "./reshape";
import { asWritten, rewriteItem } from "./rewrite";
import { ANY_PARAMS, parseShape, type Shape } from "./shape";
import { marksOf, NO_SLOTS, parseMarks, printMarks, withoutTypeParams, withSlots } from "./slots";
import type { SyncState } from "./state";

/** Starts the fingerprint of a user's member as an unfinished sync reshaped it, so that it is not reshaped twice. */
const RESHAPED = "!";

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

/** The user's members that the lock does not know, or knows with another shape. */
export function contestedItems(generation: Generation, state: SyncState): Item[] {
  return [...state.inventory.items.values()].filter(
    (item) =>
      !item.owned &&
      state.inventory.isPrimary(item) &&
      item.parts.some((written) => {
        const generated = generation.parts.get(written.key);
        return (
          generated &&
          state.isSelected(written.key, generated.source) &&
          lastShape(written, generated, state) !== generated.shape
        );
      }),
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

/** For a user's member as it stands in Ruby today. Its old fingerprint stays, so undoing the edit gives it back. */
function usersEntry(
  { key, part }: Written,
  toolSlots: ReadonlySet<string>,
  generated: Generated,
  { ledger }: SyncState,
): LockEntry {
  const last = ledger.entries(key).find(({ fingerprint }) => !fingerprint.startsWith(RESHAPED));
  if (toolSlots.size === 0) return entryOf(generated, last?.fingerprint ?? EMPTY_FIELD, last?.slots);
  const recorded = parseMarks(last?.slots ?? "");
  const marks = marksOf(part);
  for (const label of marks.keys())
    if (!toolSlots.has(label)) marks.set(label, recorded.get(label) ?? EMPTY_FIELD);
  // A slot that the user has taken out, as by renaming a parameter, is the tool's again when it comes back.
  for (const label of marksOf(generated.part).keys())
    if (!marks.has(label)) marks.set(label, recorded.get(label) ?? EMPTY_FIELD);
  return entryOf(generated, last?.fingerprint ?? EMPTY_FIELD, printMarks(marks));
}

function changeUsers(result: Written, item: Item, generated: Generated, state: SyncState): void {
  const change: Change = { action: "changed", key: result.key, path: item.piece.parent.document.path };
  const entry = usersEntry(result, item.toolSlots, generated, state);
  state.ledger.change(change, entry, { ...entry, fingerprint: RESHAPED + result.fingerprint });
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
    if (result.fingerprint === written.fingerprint)
      state.ledger.record(written.key, usersEntry(written, item.toolSlots, generated, state));
    else {
      changeUsers(result, item, generated, state);
      edited = true;
    }
    return result;
  });
  if (edited) rewriteItem(item, parts, state);
}

/** `generation` was made without this member, so its types are the code's own. */
export function followShape(item: Item, generation: Generation, state: SyncState): void {
  const { piece } = item;
  let edited = false;
  const parts = item.parts.map((written) => {
    const { key } = written;
    const generated = generation.parts.get(key);
    if (!generated || !state.isSelected(key, generated.source)) return written;
    const before = lastShape(written, generated, state) ?? generated.shape;
    const local = generation.localize(generated.part, piece.parent);
    const outcome = reshapePart(
      written.part,
      parseShape(before),
      parseShape(generated.shape),
      withoutTypeParams(local),
      versionFor(piece, state.input.output),
    );
    const result = outcome ? asWritten(key, outcome.part) : written;
    const differs = result.fingerprint !== written.fingerprint;
    if (!outcome || (differs && piece.hasInnerComment))
      state.report(piece, cannotReshape(key, before, generated.shape));
    if (!outcome || !differs || piece.hasInnerComment) {
      state.ledger.record(key, usersEntry(written, item.toolSlots, generated, state));
      return written;
    }
    if (outcome.isGuess) state.report(piece, placesGuessed(key));
    for (const dropped of outcome.dropped) {
      const text =
        "type" in dropped
          ? `${printType(dropped.type)} ${dropped.name ?? ""}`.trim()
          : `{ ${printMethodType({ ...dropped, typeParams: [] })} }`;
      state.report(piece, typeDropped(key, text));
    }
    if (state.ledger.entries(key).some(({ slots }) => slots !== undefined) && isPlain(piece)) {
      // What Ruby has just gained was generated.
      const [old, given] = [marksOf(written.part), marksOf(withoutTypeParams(local))];
      const fresh = [...marksOf(result.part)].flatMap(([label, mark]) =>
        !old.has(label) && given.get(label) === mark ? label : [],
      );
      item.toolSlots = new Set([...item.toolSlots, ...fresh]);
    }
    changeUsers(result, item, generated, state);
    edited = true;
    return result;
  });
  if (!edited) return;
  rewriteItem(item, parts, state);
  // A half that is split off may lose the comment that made it the user's.
  for (const { key } of parts.slice(1)) {
    const [entry] = state.ledger.entries(key);
    if (entry) state.ledger.record(key, { ...entry, fingerprint: EMPTY_FIELD });
  }
}

/** The shape that a member was last made to fit. */
function lastShape(
  { key, fingerprint }: Written,
  generated: Generated,
  { ledger }: SyncState,
): string | undefined {
  const entries = ledger.entries(key);
  const reshaped = entries.findLast((entry) => entry.fingerprint === RESHAPED + fingerprint);
  const others = entries.filter((entry) => !entry.fingerprint.startsWith(RESHAPED));
  return (reshaped ?? others.find(({ shape }) => shape !== generated.shape) ?? others[0])?.shape;
}

function reshapePart(
  part: Member,
  before: Shape,
  after: Shape,
  generated: Member,
  rbsVersion: RbsVersion,
): ({ part: Member } & Omit<Reshaped, "type">) | undefined {
  const sameParams = before.paramsText === after.paramsText || after.paramsText === ANY_PARAMS;
  const sameCall = sameParams && before.blockText === after.blockText;
  if (part.kind !== "method" && part.kind !== "attribute")
    return sameCall ? { part, dropped: [] } : undefined;

  const visibility = after.visibility === "private" ? "private" : undefined;
  const visible: MethodMember | AttributeMember =
    before.visibility === after.visibility ? part : { ...part, visibility };
  if (sameCall || (visible.kind === "attribute" && fitsAttribute(visible, after)))
    return { part: visible, dropped: [] };

  const method = asMethod(visible);
  const [only, second] = method.overloads;
  if (!only || second || method.overloading) return undefined;
  const model =
    generated.kind === "method" || generated.kind === "attribute"
      ? asMethod(generated).overloads[0]
      : undefined;
  const reshaped = reshape(
    only,
    before,
    after,
    model ?? { typeParams: [], params: [], returns: UNTYPED },
    rbsVersion,
  );
  return reshaped && { ...reshaped, part: { ...method, overloads: [reshaped.type] } };
}

function fitsAttribute({ access }: AttributeMember, { params, blockText }: Shape): boolean {
  return (
    !blockText &&
    params?.length === (access === "writer" ? 1 : 0) &&
    params.every(({ kind }) => kind === "required")
  );
}

export function asMethod(part: MethodMember | AttributeMember): MethodMember {
  if (part.kind === "method") return part;
  const { access, name, side, type, visibility, comment, annotations } = part;
  const writes = access === "writer";
  const overload: MethodType = {
    typeParams: [],
    params: writes ? [{ kind: "required", type }] : [],
    returns: type,
  };
  return {
    kind: "method",
    name: writes ? `${name}=` : name,
    side,
    visibility,
    comment,
    annotations,
    overloads: [overload],
  };
}

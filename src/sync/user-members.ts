/** The user's members that Ruby has just gained, or whose shape in Ruby has changed. */
import { cannotReshape, typeDropped } from "../diagnostics/sync";
import type { AttributeMember, Member, MethodMember, MethodType } from "../rbs/ast";
import { mapMethodType, substitute } from "../rbs/map-types";
import { printMethodType, printType } from "../rbs/printer";
import { UNTYPED } from "../rbs/types";
import type { Generated, Generation } from "./generation";
import type { Item, Written } from "./inventory";
import type { Change } from "./ledger";
import { type LockEntry, NONE } from "./lock";
import { fingerprintOf } from "./parts";
import { reshape, type Reshaped } from "./reshape";
import { asWritten, rewriteItem } from "./rewrite";
import { ANY_PARAMS, parseShape, type Shape } from "./shape";
import type { SyncState } from "./state";

/** Starts the fingerprint of a user's member as an unfinished sync reshaped it, so that it is not reshaped twice. */
const RESHAPED = "!";

export function entryOf({ shape, source }: Generated, fingerprint: string): LockEntry {
  return { fingerprint, shape, source };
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
  for (const { key, fingerprint } of item.parts) {
    const generated = generation.parts.get(key);
    if (generated) state.ledger.record(key, entryOf(generated, owned ? fingerprint : NONE));
  }
}

/** Records a user's member as it stands in Ruby today. Its old fingerprint stays, so undoing the edit gives it back. */
export function recordUsers({ key }: Written, generated: Generated, state: SyncState): void {
  state.ledger.record(key, entryOf(generated, lastFingerprint(key, state)));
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
    const outcome = reshapePart(written.part, parseShape(before), parseShape(generated.shape), local);
    const result = outcome ? asWritten(key, outcome.part) : written;
    const differs = result.fingerprint !== written.fingerprint;
    if (!outcome || (differs && piece.hasInnerComment))
      state.report(piece, cannotReshape(key, before, generated.shape));
    if (!outcome || !differs || piece.hasInnerComment) {
      recordUsers(written, generated, state);
      return written;
    }
    for (const dropped of outcome.dropped) {
      const text =
        "type" in dropped
          ? `${printType(dropped.type)} ${dropped.name ?? ""}`.trim()
          : `{ ${printMethodType({ ...dropped, typeParams: [] })} }`;
      state.report(piece, typeDropped(key, text));
    }
    const change: Change = { action: "changed", key, path: piece.parent.document.path };
    state.ledger.change(
      change,
      entryOf(generated, lastFingerprint(key, state)),
      entryOf(generated, RESHAPED + result.fingerprint),
    );
    edited = true;
    return result;
  });
  if (!edited) return;
  rewriteItem(item, parts, state);
  // A half that is split off may lose the comment that made it the user's.
  for (const { key } of parts.slice(1)) {
    const [entry] = state.ledger.entries(key);
    if (entry) state.ledger.record(key, { ...entry, fingerprint: NONE });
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

function lastFingerprint(key: string, { ledger }: SyncState): string {
  return (
    ledger.entries(key).find(({ fingerprint }) => !fingerprint.startsWith(RESHAPED))?.fingerprint ?? NONE
  );
}

function reshapePart(
  part: Member,
  before: Shape,
  after: Shape,
  generated: Member,
): { part: Member; dropped: Reshaped["dropped"] } | undefined {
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
  const reshaped = reshape(only, before, after, usableModel(model));
  return reshaped && { part: { ...method, overloads: [reshaped.type] }, dropped: reshaped.dropped };
}

/** The type variables of a generated method are not in scope in the user's. */
function usableModel(model: MethodType | undefined): MethodType {
  if (!model) return { typeParams: [], params: [], returns: UNTYPED };
  const erased = new Map(model.typeParams.map(({ name }) => [name, UNTYPED]));
  return mapMethodType(model, (type) => substitute(type, erased));
}

function fitsAttribute({ access }: AttributeMember, { params, blockText }: Shape): boolean {
  return (
    !blockText &&
    params?.length === (access === "writer" ? 1 : 0) &&
    params.every(({ kind }) => kind === "required")
  );
}

function asMethod(part: MethodMember | AttributeMember): MethodMember {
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

/** Puts parts into the files, and keeps the inventory in step. */
import type { Member } from "../rbs/ast";
import type { Body, Piece } from "./document";
import { insert, remove, setCode, setComment } from "./edit";
import type { Item, Ownership, Written } from "./inventory";
import { fingerprintOf, inSection, joinParts } from "./parts";
import { COMMENT_SLOT } from "./slots";
import type { SyncState } from "./state";

export function asWritten(key: string, part: Member): Written {
  return { key, part, fingerprint: fingerprintOf(part) };
}

/** Adds the parts of one member after `previous`, or first. Returns the last piece that it made. */
export function insertParts(
  body: Body,
  previous: Piece | undefined,
  parts: readonly Written[],
  ownership: Ownership,
  state: SyncState,
): Piece | undefined {
  let last = previous;
  for (const [member, written] of membersOf(parts)) {
    last = insert(body, last, inSection(member, last?.section ?? "public"), state.input.output);
    state.inventory.addItem(last, written, ownership);
  }
  return last;
}

/** Makes a member declare these parts instead of its own. A comment of the user's stays. */
export function rewriteItem(item: Item, parts: readonly Written[], state: SyncState): void {
  const { piece, owned, toolSlots } = item;
  const [first, ...others] = membersOf(parts);
  state.inventory.dropItem(item);
  if (!first) return removePiece(piece, state);
  const [member, written] = first;
  setCode(piece, inSection(member, piece.section), state.input.output);
  if (owned || toolSlots.has(COMMENT_SLOT)) setComment(piece, member.comment ?? []);
  state.inventory.addItem(piece, written, item);
  insertParts(
    piece.parent,
    piece,
    others.flatMap(([, rest]) => rest),
    item,
    state,
  );
}

export function removePiece(piece: Piece, state: SyncState): void {
  const { previous, next, parent } = piece;
  remove(piece);
  const opening = state.inventory.openingOf(parent);
  if (opening) opening.shrunk = true;
  const isEmptiedSection = previous?.member?.kind === "section" && (!next || next.member?.kind === "section");
  if (isEmptiedSection && !previous.comment && !previous.trailing) remove(previous);
}

function membersOf(parts: readonly Written[]): [Member, readonly Written[]][] {
  const [whole, other] = parts.length === 2 ? joinParts(parts.map(({ part }) => part)) : [];
  return whole && !other ? [[whole, parts]] : parts.map((written) => [written.part, [written]]);
}

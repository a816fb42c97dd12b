/**
 * What the user wrote and the signatures have no place for just now: the type of a parameter or a block that Ruby has
 * lost, or a whole member that would keep them from loading. It waits in the lock, as RBS, until it can come back.
 */
import type { Member } from "../rbs/ast";
import { printMember } from "../rbs/printer";
import { indentationOf, parsedDocument, type Piece, renderPiece } from "./document";
import { EMPTY_FIELD, type LockEntry } from "./lock";
import { splitKey } from "./parts";
import type { SyncState } from "./state";

const SUFFIX = " (aside)";

/** The label of a whole member. Any other aside is a method that has only the parameter or the block of its label. */
export const WHOLE = EMPTY_FIELD;

export interface Aside {
  label: string;
  text: string;
}

/** One that has been read back. */
export interface ParsedAside extends Aside {
  piece: Piece;
  member: Member;
}

export function asideKey(key: string): string {
  return key + SUFFIX;
}

export function isAsideKey(key: string): boolean {
  return key.endsWith(SUFFIX);
}

/** The keys that have something set aside. */
export function keysWithAsides({ ledger }: SyncState): string[] {
  return [...ledger.lock.keys()].filter(isAsideKey).map((key) => key.slice(0, -SUFFIX.length));
}

/** One that does not parse, as after an accident to the lock, is passed over and stays there. */
export function asidesOf(key: string, { ledger, inventory }: SyncState): ParsedAside[] {
  return ledger.entries(asideKey(key)).flatMap(({ shape: label, text = "" }) => {
    const variables = inventory.openings.get(splitKey(key).owner)?.[0]?.header.typeParams ?? [];
    const header = `class A${variables.length > 0 ? `[${variables.map(({ name }) => name)}]` : ""}`;
    const source = key.startsWith("$") ? text : `${header}\n${text}\nend`;
    const first = parsedDocument("", source)?.root.first;
    const piece = first?.body ? first.body.first : first;
    return piece?.member ? { label, text, piece, member: piece.member } : [];
  });
}

/**
 * A merge may leave two with one label. Neither is thrown away: one that an `added` one displaces gets a label that
 * nothing in Ruby has.
 */
export function changeAsides(
  key: string,
  taken: readonly Aside[],
  added: readonly Aside[],
  { ledger }: SyncState,
): void {
  if (taken.length + added.length === 0) return;
  const kept = ledger.entries(asideKey(key)).flatMap((entry) => {
    const alike = [...taken, ...added].filter(({ label }) => label === entry.shape);
    if (alike.some(({ text }) => text === entry.text)) return [];
    return added.some(({ label }) => label === entry.shape) ? { ...entry, shape: `${entry.shape}'` } : entry;
  });
  ledger.setAside(asideKey(key), [...kept, ...added.map(entryOf)]);
}

/** For `--prune` and `--regenerate`, which alone may. */
export function discardAsides(isMeant: (key: string) => boolean, state: SyncState): void {
  for (const key of keysWithAsides(state).filter(isMeant)) state.ledger.record(asideKey(key), undefined);
}

/** For a change of the names in them, or of their member's key. */
export function moveAsides(
  from: string,
  to: string,
  respell: (member: Member) => Member,
  state: SyncState,
): void {
  const asides = asidesOf(from, state);
  const moved = asides.map(({ label, text, member, piece }) => {
    const [old, now] = [member, respell(member)].map(textOf);
    return { label, text: old === now || piece.hasInnerComment ? text : now + piece.trailing };
  });
  changeAsides(from, asides, [], state);
  changeAsides(to, [], moved, state);
}

export function textOf(member: Member): string {
  return printMember(member, { printWidth: Infinity, indent: "" }).trimEnd();
}

/** With its comments, and its own layout. */
export function wholeAside(piece: Piece): Aside {
  return {
    label: WHOLE,
    text: renderPiece(piece)
      .replaceAll(`\n${indentationOf(piece)}`, "\n")
      .replaceAll("\r", ""),
  };
}

function entryOf({ label, text }: Aside): LockEntry {
  return { fingerprint: EMPTY_FIELD, shape: label, source: EMPTY_FIELD, text };
}

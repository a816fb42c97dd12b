/** What the user has a stake in. */
import { namespacesOf, prefixOf } from "../model/names";
import type { Member } from "../rbs/ast";
import { isDeclaration } from "../rbs/members";
import { asidesOf, isAsideKey, WHOLE } from "./asides";
import { absoluteName, type Piece, piecesOf, scopeOf } from "./document";
import type { Generation } from "./generation";
import { isUntouched } from "./headers";
import { meaningsOf } from "./inventory";
import { isBookkeeping } from "./lock";
import { headerKey, splitKey } from "./parts";
import { namesIn } from "./references";
import type { SyncState } from "./state";

/** A member or a header, without the tool's slots, and where it stands or stood. */
interface UsersText {
  member: Member;
  piece: Piece;
}

export function usersTexts(state: SyncState): UsersText[] {
  const { inventory } = state;
  const headers = [...inventory.openings.values()].flat().filter((opening) => !isUntouched(opening, state));
  return [
    ...inventory
      .usersItems()
      .flatMap(({ piece, said, parts }) =>
        [said, ...waitingIn(parts, state)].map((member) => ({ member, piece })),
      ),
    ...headers.map(({ piece, header }) => ({ member: header, piece })),
  ];
}

/** The modules that hold or are named by something of the user's, or that they have deleted from; with their namespaces. */
export function touchedModules({ project }: Generation, state: SyncState): Set<string> {
  const { inventory, ledger } = state;
  const names = new Set<string>();
  const exists = (name: string): boolean =>
    inventory.declaresType(name) || ledger.lock.has(headerKey(name)) || !!project.environment.find(name);
  for (const { member, piece } of usersTexts(state)) {
    names.add((piece.body ?? piece.parent).nesting[0] ?? "");
    if (isDeclaration(member)) names.add(prefixOf(absoluteName(member.name, piece.parent)) ?? "");
    for (const written of namesIn(member)) names.add(meaningsOf(written, scopeOf(piece)).find(exists) ?? "");
  }
  for (const { name, body } of [...inventory.openings.values()].flat())
    if ([...piecesOf(body)].some(({ member }) => !member)) names.add(name);
  // What is deleted, or set aside.
  for (const key of ledger.lock.keys()) {
    const isDeleted = !inventory.has(key) && !isBookkeeping(key) && ledger.wasWritten(key);
    if (isDeleted || isAsideKey(key)) names.add(splitKey(key).owner);
  }
  return new Set([...names].flatMap((name) => [name, ...namespacesOf(name)]));
}

/** The types that are set aside for a member's parameters and block. What they name is needed when they come back. */
export function waitingIn(parts: readonly { key: string }[], state: SyncState): Member[] {
  return parts.flatMap(({ key }) =>
    asidesOf(key, state).flatMap(({ label, member }) => (label === WHOLE ? [] : member)),
  );
}

/**
 * The absolute names that the signatures need from a library or a placeholder, on account of what the code does not give:
 * the user's text, and what is kept although Ruby has lost it. `exists` tells which of those there are.
 */
export function namesBorrowed(
  generation: Generation,
  state: SyncState,
  exists: (name: string) => boolean,
): Set<string> {
  const { inventory } = state;
  const borrowed = new Set<string>();
  const kept = [
    ...[...inventory.items.values()].filter(({ parts }) => !parts.every(({ key }) => generation.has(key))),
    ...[...inventory.openings].flatMap(([name, openings]) =>
      generation.has(headerKey(name)) ? [] : openings,
    ),
  ].flatMap(({ piece }) => (piece.member ? { member: piece.member, piece } : []));
  for (const { member, piece } of [...usersTexts(state), ...kept]) {
    const names = namesIn(member).map((written) => meaningsOf(written, scopeOf(piece)));
    if (isDeclaration(member)) names.push([prefixOf(absoluteName(member.name, piece.parent)) ?? ""]);
    for (const meant of names.flatMap(
      (all) => all.find((name) => inventory.declaresType(name) || exists(name)) ?? [],
    ))
      for (const name of [meant, ...namespacesOf(meant)])
        if (!inventory.declaresType(name) && exists(name)) borrowed.add(name);
  }
  return borrowed;
}

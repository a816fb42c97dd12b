/** What the user has a stake in. */
import { namespacesOf, prefixOf } from "../model/names";
import type { Member } from "../rbs/ast";
import { isDeclaration } from "../rbs/members";
import { asidesOf, keysWithAsides, WHOLE } from "./asides";
import { absoluteName, type Body, piecesOf } from "./document";
import type { Generation } from "./generation";
import { isUntouched } from "./headers";
import { meaningsOf } from "./inventory";
import { isBookkeeping } from "./lock";
import { headerKey, splitKey } from "./parts";
import { namesIn } from "./references";
import type { SyncState } from "./state";

/** The modules that hold or are named by something of the user's, or that they have deleted from; with their namespaces. */
export function touchedModules({ project }: Generation, state: SyncState): Set<string> {
  const { inventory, ledger } = state;
  const names = new Set<string>();
  const exists = (name: string): boolean =>
    inventory.declaresType(name) || ledger.lock.has(headerKey(name)) || !!project.environment.find(name);
  const mention = (member: Member, body: Body): void => {
    for (const written of namesIn(member)) names.add(meaningsOf(written, body).find(exists) ?? "");
  };
  for (const { piece, said, parts } of inventory.usersItems()) {
    names.add(splitKey(parts[0]?.key ?? "").owner);
    for (const member of [said, ...waitingIn(parts, state)]) mention(member, piece.parent);
  }
  for (const openings of inventory.openings.values()) {
    for (const opening of openings) {
      const isEdited = !isUntouched(opening, state);
      if (isEdited) mention(opening.header, opening.piece.parent);
      if (isEdited || [...piecesOf(opening.body)].some(({ member }) => !member)) names.add(opening.name);
    }
  }
  for (const key of keysWithAsides(state)) names.add(splitKey(key).owner);
  for (const key of ledger.lock.keys()) {
    if (inventory.declaring(key).length > 0 || isBookkeeping(key) || !ledger.wasWritten(key)) continue;
    const { owner } = splitKey(key);
    if (key !== headerKey(owner) || !inventory.openings.has(owner)) names.add(owner);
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
  const add = (candidates: readonly string[]): void => {
    const meant = candidates.find((name) => inventory.declaresType(name) || exists(name));
    for (const name of meant ? [meant, ...namespacesOf(meant)] : [])
      if (!inventory.declaresType(name) && exists(name)) borrowed.add(name);
  };
  const need = (member: Member, body: Body): void => {
    for (const written of namesIn(member)) add(meaningsOf(written, body));
    if (isDeclaration(member)) add([prefixOf(absoluteName(member.name, body)) ?? ""]);
  };
  for (const { owned, piece, parts } of inventory.items.values()) {
    if (!piece.member || (owned && parts.every(({ key }) => generation.has(key)))) continue;
    for (const member of [piece.member, ...waitingIn(parts, state)]) need(member, piece.parent);
  }
  for (const [name, openings] of inventory.openings) {
    for (const opening of openings)
      if (!generation.has(headerKey(name)) || !isUntouched(opening, state))
        need(opening.header, opening.piece.parent);
  }
  return borrowed;
}

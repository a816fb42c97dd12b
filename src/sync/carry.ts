/** Takes what the user wrote of a member, or its deletion, to the member's new name or class. */
import type { Member } from "../rbs/ast";
import { mapMember, mentionsVariable } from "../rbs/map-types";
import { asidesOf, changeAsides, moveAsides, textOf, WHOLE } from "./asides";
import type { Body } from "./document";
import type { Generated, Generation } from "./generation";
import { type Item, meaningsOf, type Written } from "./inventory";
import { movedMembers } from "./moves";
import { fingerprintOf, headerKey, keyOf, splitKey } from "./parts";
import type { Places } from "./places";
import { mapNames, spellingOf } from "./references";
import { asWritten, insertParts, rewriteItem } from "./rewrite";
import { withSlots } from "./slots";
import type { SyncState } from "./state";

export function followMovedMembers(generation: Generation, state: SyncState, places: Places): void {
  const { inventory, ledger } = state;
  const moves = movedMembers(generation, state);
  for (const [from, to] of moves) {
    if (inventory.declaring(from).length > 0) continue;
    if (ledger.wasWritten(from)) ledger.move(from, to, ledger.entries(from), false);
    moveAsides(from, to, (member) => member, state);
  }
  for (const item of new Set([...moves.keys()].flatMap((key) => inventory.declaring(key)))) {
    const targets = item.parts.flatMap(({ key }) => generation.parts.get(moves.get(key) ?? "") ?? []);
    if (!item.owned && canCarry(item, targets, state)) carry(item, targets, generation, state, places);
  }
}

function canCarry(item: Item, targets: readonly Generated[], { inventory, ledger }: SyncState): boolean {
  const { piece, parts, said } = item;
  const owner = targets[0]?.owner;
  if (owner === undefined || targets.length !== parts.length || targets.some((each) => each.owner !== owner))
    return false;
  if (piece.hasInnerComment || !inventory.isPrimary(item)) return false;
  const stays = owner === (piece.parent.nesting[0] ?? "");
  // A class's type parameters are not in scope on its singleton.
  if (stays && !targets.some(({ key }) => splitKey(key).suffix.startsWith("."))) return true;
  const variables = inventory.openingOf(piece.parent)?.header.typeParams.map(({ name }) => name) ?? [];
  let isGeneric = false;
  mapMember(said, (type) => {
    isGeneric ||= mentionsVariable(type, (name) => variables.includes(name));
    return type;
  });
  return !isGeneric && (inventory.openings.has(owner) || !ledger.wasWritten(headerKey(owner)));
}

function carry(
  item: Item,
  targets: readonly Generated[],
  generation: Generation,
  state: SyncState,
  places: Places,
): void {
  const { ledger } = state;
  const { piece, toolSlots } = item;
  const [first] = targets;
  if (!first) return;
  const stays = first.owner === (piece.parent.nesting[0] ?? "");
  const [rival] = state.inventory.declaring(first.key);
  const body = stays ? piece.parent : (rival?.piece.parent ?? places.bodyFor(first));
  const respelled = (part: Member): Member => (stays ? part : respell(part, piece.parent, body, generation));
  const parts = targets.flatMap((target, index) => {
    const part = item.parts[index]?.part;
    const local = generation.localize(target.part, body);
    return part ? asWritten(target.key, renamed(withSlots(respelled(part), toolSlots, part), local)) : [];
  });
  // A sync that was killed may have written it there already. If it has been edited here since, both stay.
  const isCopied = ({ key, fingerprint }: Written): boolean =>
    asidesOf(key, state).some(
      ({ label, member }) => label === WHOLE && fingerprintOf(member) === fingerprint,
    );
  if (rival && !parts.every(isCopied)) return;

  for (const [index, { key, fingerprint }] of item.parts.entries()) {
    const [to, { source } = first] = [parts[index], targets[index]];
    if (!to) continue;
    const entries = ledger.entriesFor(key, fingerprint);
    ledger.move(
      key,
      to.key,
      entries.map((entry) => ({ ...entry, source })),
      true,
    );
    moveAsides(key, to.key, respelled, state);
    if (body.document === piece.parent.document) continue;
    // While only one of the two files is written, the journal alone may have its text.
    const inTransit = { label: WHOLE, text: textOf(to.part) + piece.trailing };
    changeAsides(to.key, [], [inTransit], state);
    changeAsides(to.key, [inTransit], [], state);
  }
  ledger.moves.push({ from: item.parts[0]?.key ?? "", to: first.key, path: body.document.path });

  if (stays) retargetAliases(item, parts, state);
  rewriteItem(item, stays && !rival ? parts : [], state);
  if (stays || rival) return;
  places.put(first, body, (previous) => {
    const last = insertParts(body, previous, parts, item, state);
    if (last) last.trailing = piece.trailing;
    return last;
  });
}

function renamed(part: Member, generated: Member): Member {
  if (!("name" in part) || !("name" in generated)) return part;
  const writes = (member: Member): boolean => member.kind === "attribute" && member.access === "writer";
  const method = generated.name + (writes(generated) ? "=" : "");
  const name = writes(part) ? method.slice(0, -1) : method;
  if (!("side" in part) || !("side" in generated) || generated.side === "both") return { ...part, name };
  return { ...part, name, side: generated.side };
}

function respell(part: Member, from: Body, to: Body, { outline: { roster } }: Generation): Member {
  return mapNames(part, (written) => {
    const meaning = meaningsOf(written, from).find(roster.exists);
    return meaning ? spellingOf(meaning, written, to.nesting, roster.exists) : written;
  });
}

/** The user's aliases of a renamed method would not load. */
function retargetAliases(item: Item, renamedParts: Item["parts"], state: SyncState): void {
  const owner = item.piece.parent.nesting[0] ?? "";
  for (const other of [...state.inventory.items.values()]) {
    const [{ key, part } = { key: "", part: undefined }] = other.parts;
    if (other.owned || part?.kind !== "alias" || other.piece.parent.nesting[0] !== owner) continue;
    const index = item.parts.findIndex((each) => each.key === keyOf({ ...part, name: part.target }, owner));
    const target = renamedParts[index]?.key.slice(owner.length - 1);
    if (target) rewriteItem(other, [asWritten(key, { ...part, target })], state);
  }
}

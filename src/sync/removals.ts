/** What has gone from Ruby. */
import { goneFromRuby, stillNamed } from "../diagnostics/sync";
import { prefixOf } from "../merge/names";
import { isDeclaration } from "../rbs/members";
import { absoluteName } from "./document";
import { type Generation, sourceOf } from "./generation";
import { isBare, isUntouched } from "./headers";
import type { Item, Opening } from "./inventory";
import { headerKey } from "./parts";
import { keysNeededBy } from "./references";
import { removePiece, rewriteItem } from "./rewrite";
import type { SyncState } from "./state";

/** Removes the tool's members and empty declarations, and with `--prune` the user's too. */
export function removeGone(generation: Generation, state: SyncState): void {
  const { inventory, ledger } = state;
  // What seems gone may have moved into a file that cannot be read just now.
  const prunes = state.input.prune && state.failed.size === 0;
  const gone = new Set(goneKeys(generation, state));
  const isRemovable = (item: Item, key: string): boolean =>
    gone.has(key) && (prunes || (item.owned && inventory.declaring(key).length === 1));
  const isUnwanted = (opening: Opening): boolean =>
    gone.has(headerKey(opening.name)) && (prunes || isUntouched(opening, state));
  if (gone.size === 0) return;

  const staying = new Set<Item | Opening>();
  for (const item of inventory.items.values())
    if (!item.owned && !item.parts.every(({ key }) => isRemovable(item, key))) staying.add(item);
  for (const opening of [...inventory.openings.values()].flat())
    if (!isUntouched(opening, state) && !isUnwanted(opening)) staying.add(opening);
  spareNamed(staying, gone, generation, state);

  for (const item of new Set([...gone].flatMap((key) => inventory.declaring(key)))) {
    const removed = item.parts.filter(({ key }) => isRemovable(item, key));
    if (removed.length === 0) continue;
    for (const { key } of removed)
      ledger.change({ action: "removed", key, path: item.piece.parent.document.path }, undefined);
    rewriteItem(
      item,
      item.parts.filter((part) => !removed.includes(part)),
      state,
    );
  }

  removeEmptyOpenings(state, isUnwanted);
}

/** Takes out of `gone` what the members and headers that stay name, and what that names in turn. */
function spareNamed(
  staying: Set<Item | Opening>,
  gone: Set<string>,
  generation: Generation,
  state: SyncState,
): void {
  const { inventory } = state;
  const names = namesByHeaderKey(state);
  const openingsOf = (key: string): Opening[] => inventory.openings.get(names.get(key) ?? "") ?? [];
  for (const { piece } of staying) {
    for (const key of keysNeededBy(piece, generation, inventory)) {
      if (!gone.delete(key)) continue;
      state.stillNamed.set(key, piece);
      for (const each of [...inventory.declaring(key), ...openingsOf(key)]) staying.add(each);
    }
    // The class around it stays too, with its superclass.
    const around = inventory.openingOf(piece.parent);
    if (around) staying.add(around);
  }
}

function namesByHeaderKey({ inventory }: SyncState): Map<string, string> {
  return new Map([...inventory.openings.keys()].map((name) => [headerKey(name), name]));
}

/** Removes the bare openings that held only what this sync has removed, where another opening declares the module. */
export function removeEmptiedOpenings(generation: Generation, state: SyncState): void {
  removeEmptyOpenings(state, (opening) => {
    const { name, body, shrunk } = opening;
    if (!shrunk || !isBare(opening) || !isUntouched(opening, state)) return false;
    const module = generation.outline.modules.get(name);
    if (!module?.needed) return module !== undefined;
    const isHome = state.input.mirror(sourceOf(module)) === body.document.path;
    return !isHome && state.inventory.openings.get(name)?.length !== 1;
  });
}

/** Reports what had to stay, and forgets what is in neither Ruby nor the signatures. */
export function settleGone(generation: Generation, state: SyncState): void {
  const { inventory, ledger } = state;
  const namesByKey = namesByHeaderKey(state);
  for (const key of goneKeys(generation, state)) {
    const name = namesByKey.get(key) ?? "";
    const left =
      inventory.declaring(key).findLast(({ owned }) => !owned) ?? inventory.openings.get(name)?.[0];
    const naming = state.stillNamed.get(key);
    // A namespace that the code still mentions is not gone, though nothing would have to declare it.
    if (left && generation.outline.modules.has(name)) continue;
    if (naming) state.report(naming, stillNamed(key));
    else if (left) state.report(left.piece, goneFromRuby(key));
    else if (!state.hasBrokenFile) ledger.record(key, undefined);
  }
}

function goneKeys(generation: Generation, state: SyncState): string[] {
  return [...state.ledger.lock.keys()].filter(
    (key) => !generation.has(key) && state.isSelected(key, undefined),
  );
}

function removeEmptyOpenings(state: SyncState, isUnwanted: (opening: Opening) => boolean): void {
  const { inventory, ledger } = state;
  const innermostFirst = [...inventory.openings.values()]
    .flat()
    .sort((a, b) => b.name.length - a.name.length);
  // `class A::B` needs an `A` even where that is empty.
  const namespaces = new Set<string>();
  for (const { member, parent } of inventory.items.keys()) {
    if (member && isDeclaration(member)) namespaces.add(prefixOf(absoluteName(member.name, parent)) ?? "");
  }
  for (const opening of innermostFirst) {
    const { name, body, piece } = opening;
    const isLast = inventory.openings.get(name)?.length === 1;
    if (body.first || (isLast && namespaces.has(name)) || !isUnwanted(opening)) {
      namespaces.add(prefixOf(name) ?? "");
      continue;
    }
    inventory.dropOpening(opening);
    removePiece(piece, state);
    if (isLast)
      ledger.change({ action: "removed", key: headerKey(name), path: body.document.path }, undefined);
    else if (inventory.openings.get(name)?.every((other) => other.piece.offset === undefined))
      ledger.mayBeAbsent(headerKey(name));
  }
}

/** What has gone from Ruby. */
import { goneFromRuby, stillNamed } from "../diagnostics/sync";
import { lastSegment, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import { isDeclaration } from "../rbs/members";
import { asidesOf, changeAsides, discardAsides, WHOLE } from "./asides";
import { absoluteName, type Piece, piecesOf, scopeOf } from "./document";
import { type Generation, sourceOf } from "./generation";
import { isBare, isGeneratedAgain, isStripped, isUntouched } from "./headers";
import { type Item, type Opening, setToolSlots } from "./inventory";
import { isBookkeeping } from "./lock";
import { headerKey, isWithin, moduleOfHeader, splitKey } from "./parts";
import { basesOf, keysNeededBy } from "./references";
import { removePiece, rewriteItem } from "./rewrite";
import { NO_SLOTS } from "./slots";
import type { SyncState } from "./state";
import { waitingIn } from "./touched";

/** Removes the tool's members and empty declarations, and with `--prune` the user's too. */
export function removeGone(generation: Generation, state: SyncState): void {
  const { inventory, ledger } = state;
  releaseUngenerated(generation, state);
  const prunes = state.isPruning;
  if (prunes) discardAsides((key) => state.isSelected(key, undefined), state);
  const gone = new Set(goneKeys(generation, state));
  const isRemovable = (item: Item, key: string): boolean =>
    gone.has(key) && (prunes || (item.owned && inventory.declaring(key).length === 1));
  if (gone.size === 0) return;
  const stripped = new Set(
    [...inventory.openings.keys()].filter((name) => gone.has(headerKey(name)) && isStripped(name, state)),
  );
  const isUnwanted = (opening: Opening): boolean =>
    gone.has(headerKey(opening.name)) &&
    (prunes || (isUntouched(opening, state) && !stripped.has(opening.name)));

  const staying = new Set<Item | Opening>();
  for (const item of inventory.items.values())
    if (!item.owned && !item.parts.every(({ key }) => isRemovable(item, key))) staying.add(item);
  for (const opening of [...inventory.openings.values()].flat())
    if (
      !isUntouched(opening, state) &&
      !isUnwanted(opening) &&
      !isGeneratedAgain(opening.name, generation, state)
    )
      staying.add(opening);
  for (const holder of danglingAncestors(generation, state)) {
    staying.add(holder);
    if ("parts" in holder) for (const { key } of holder.parts) gone.delete(key);
  }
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
  const openingsOf = (key: string): Opening[] => inventory.openings.get(moduleOfHeader(key) ?? "") ?? [];
  for (const holder of staying) {
    const { piece } = holder;
    // The tool's slots are about to change, unless Ruby has nothing to put in them.
    const isFollowing = "said" in holder && holder.parts.every(({ key }) => generation.has(key));
    const member = isFollowing ? holder.said : piece.member;
    const members = [member ?? [], "parts" in holder ? waitingIn(holder.parts, state) : []].flat();
    for (const key of members.flatMap((each) => keysNeededBy(each, scopeOf(piece), generation, inventory))) {
      if (!gone.delete(key)) continue;
      state.stillNamed.set(key, piece);
      for (const each of [...inventory.declaring(key), ...openingsOf(key)]) staying.add(each);
    }
    // The class around it stays too, with its superclass, unless that is about to be generated again.
    const around = inventory.openingOf(piece.parent);
    if (around && !isGeneratedAgain(around.name, generation, state)) staying.add(around);
  }
}

/**
 * The headers and mixins whose ancestor the Ruby still names, and no longer defines. No `untyped` can stand in for
 * an ancestor, so without placeholders they need its old declaration in order to load.
 */
function danglingAncestors(generation: Generation, { inventory, input }: SyncState): (Item | Opening)[] {
  if (input.stubsPath !== undefined) return [];
  const isUndefined = (name: string): boolean =>
    !generation.has(headerKey(name)) &&
    (generation.project.environment.find(name)?.source ?? "signatures") === "signatures";
  return [...generation.outline.modules].flatMap(([name, { header, entries }]) => {
    // A name that is no longer defined may resolve to another namespace.
    const lost = [header, ...entries.map(({ member }) => member)]
      .flatMap(basesOf)
      .filter(isUndefined)
      .map(lastSegment);
    const holders = (lost.length > 0 ? (inventory.openings.get(name) ?? []) : []).flatMap((opening) => [
      opening,
      ...[...piecesOf(opening.body)].flatMap((piece) => inventory.items.get(piece) ?? []),
    ]);
    return holders.filter(
      ({ piece: { member } }) => member && basesOf(member).some((base) => lost.includes(lastSegment(base))),
    );
  });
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

/** Reports what had to stay, and forgets what has gone from both Ruby and the signatures. */
export function settleGone(generation: Generation, state: SyncState): void {
  const { inventory, ledger } = state;
  const lost = new Map<string, Piece>();
  for (const key of goneKeys(generation, state)) {
    const name = moduleOfHeader(key) ?? "";
    const left =
      inventory.declaring(key).findLast(({ owned }) => !owned) ?? inventory.openings.get(name)?.[0];
    const naming = state.stillNamed.get(key);
    // A namespace that the code still mentions is not gone, though nothing would have to declare it.
    if (left && generation.outline.modules.has(name)) continue;
    // Nor is a class whose name cannot be written.
    if (
      left &&
      generation.project.modules.has(name) &&
      generation.outline.roster.standingOf(name) === "unusable"
    )
      continue;
    if (left && state.input.inline.keys.has(key)) continue;
    if (naming) state.report(naming, stillNamed(key));
    else if (left) lost.set(key, left.piece);
    else if (!state.hasBrokenFile && !isDeletionKept(key, generation, state)) {
      ledger.record(key, undefined);
      changeAsides(
        key,
        asidesOf(key, state).filter(({ label }) => label !== WHOLE),
        [],
        state,
      );
    }
  }
  for (const [key, piece] of lost) if (!isWithin(key, lost)) state.report(piece, goneFromRuby(key));
}

/** What the user deleted stays deleted when its Ruby comes back. A deleted class says that of all its members. */
function isDeletionKept(key: string, generation: Generation, state: SyncState): boolean {
  const { ledger, inventory } = state;
  const { owner } = splitKey(key);
  const isInDeleted =
    key !== headerKey(owner) && generation.has(headerKey(owner)) && !inventory.openings.has(owner);
  return !state.isPruning && !isInDeleted && ledger.entries(key).some(({ deleted }) => deleted);
}

/**
 * Ruby may have a member of the user's that the output lacks: other signatures declare it, an option leaves it
 * out, or a macro now puts it in an ancestor. From then on it is like one that was never generated.
 */
export function releaseUngenerated(generation: Generation, state: SyncState): void {
  for (const key of goneKeys(generation, state)) {
    const item = state.inventory.declaring(key).find(({ owned }) => !owned);
    if (!item || state.input.inline.keys.has(key) || !isInRuby(key, generation.project)) continue;
    state.ledger.record(key, undefined);
    setToolSlots(item, NO_SLOTS);
  }
}

function isInRuby(key: string, project: Project): boolean {
  const { owner, suffix } = splitKey(key);
  const module = project.modules.get(owner);
  const side = suffix.startsWith(".") ? "singleton" : "instance";
  const name = suffix.slice(1);
  if (suffix.startsWith("::") || !module) return project.constants.has(`::${key}`);
  if (module.mixins.some(({ how, module: mixed }) => suffix === ` ${how} ${mixed.name.slice(2)}`))
    return true;
  if (module.variables[side].has(name) || module.methods[side].has(name)) return true;
  return project.ancestors(owner, side).some((ancestor) => {
    const model = project.modules.get(ancestor.name)?.methods[ancestor.side].get(name);
    if (model?.kind === "method") return model.definitions.every(({ generated }) => generated);
    return model !== undefined && model.kind !== "alias" && model.definition.generated;
  });
}

export function goneKeys(generation: Generation, state: SyncState): string[] {
  return [...state.ledger.lock.keys()].filter(
    (key) => !generation.has(key) && !isBookkeeping(key) && state.isSelected(key, undefined),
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

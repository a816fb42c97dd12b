/** Settles whose each member is, and what the user's say, before anything is generated for good. */
import { followMovedMembers } from "./carry";
import { settleClashes } from "./clashes";
import { dropCopies } from "./copies";
import { GenerationCache } from "./feed";
import { followShape } from "./follow-shape";
import { keysLikelyReshaped } from "./foresight";
import { type Generation, sourceOf } from "./generation";
import { adoptHeader, entryForAbsent, ownsSignature } from "./headers";
import type { Item } from "./inventory";
import { headerKey } from "./parts";
import { Places } from "./places";
import { regenerate } from "./regenerate";
import { releaseUngenerated, removeGone } from "./removals";
import { followRenamedModules } from "./renames";
import type { SyncState } from "./state";
import { contestedItems, equalsGenerated, isKnownAsUsers, isUndone, setOwner } from "./user-members";

/** Returns what the code gives, with the user's types as they stand afterwards. */
export function settleOwnership(
  state: SyncState,
  destinationsIn: (generation: Generation) => (source: string) => string,
): Generation {
  const { adopt } = state.input;
  const generations = new GenerationCache(state);
  // With no lock nothing is known to be the user's, so the first look is at the code alone.
  const hasLock = state.input.lock !== undefined && !adopt;
  if (hasLock) dropCopies(generations, state);
  const foreseen = hasLock ? keysLikelyReshaped(state) : undefined;
  const first = generations.generate((key) => foreseen?.has(key) ?? true);
  if (hasUnknownMixin(first, state)) state.takeInventory((key) => first.has(key));
  if (hasLock && !state.hasBrokenFile) {
    releaseUngenerated(first, state);
    const destinationOf = destinationsIn(first);
    followRenamedModules(first, state, destinationOf);
    followMovedMembers(first, state, new Places(first, state, destinationOf));
    settleClashes(first, state, new Places(first, state, destinationOf));
  }
  regenerate(first, state);

  const contested = contestedItems(first, state);
  const newHeaders = unknownHeaders(first, state);
  const withheld = new Set([
    ...contested.flatMap(({ parts }) => parts.map(({ key }) => key)),
    ...newHeaders.map(headerKey),
  ]);
  const plain =
    foreseen && withheld.size + foreseen.size > 0 ? generations.generate((key) => withheld.has(key)) : first;

  // A header that the tool has no need of would be removed, were it the tool's.
  adoptHeaders(adopt ? newHeaders.filter((name) => plain.has(headerKey(name))) : newHeaders, plain, state);
  let adopted: Item[] = [];
  for (const item of contested) {
    if (isUndone(item, plain, state)) setOwner(item, true, plain, state);
    else if (
      state.inventory.isOwnable(item) &&
      equalsGenerated(item, plain) &&
      !isKnownAsUsers(item, state)
    ) {
      setOwner(item, true, plain, state);
      adopted.push(item);
    } else followShape(item, plain, state);
  }

  // Among signatures that are mostly hand-written, one that equals the code's own does so by chance, and stays as it is.
  if (!adopt && adopted.length * 2 >= contested.length) adopted = [];
  let generation = generations.generate();
  for (;;) {
    const current = generation;
    const outdated = adopted.filter((item) => item.owned && !equalsGenerated(item, current));
    for (const item of outdated) setOwner(item, false, current, state);
    if (adopt)
      adoptHeaders(
        newHeaders.filter((name) => ownsSignature(name, state)),
        current,
        state,
      );
    // The user's signatures may have made a module of a name that the code only mentions.
    for (const name of unknownHeaders(current, state)) keepHeader(name, current, state);
    removeGone(current, state);
    generation = generations.generate();
    if (generation === current) return generation;
  }
}

function unknownHeaders({ outline }: Generation, state: SyncState): string[] {
  return [...outline.modules].flatMap(([name, module]) => {
    const key = headerKey(name);
    const isUnknown = state.inventory.openings.has(name) && !state.ledger.lock.has(key);
    return isUnknown && state.isSelected(key, sourceOf(module)) ? [name] : [];
  });
}

function adoptHeaders(names: readonly string[], generation: Generation, state: SyncState): void {
  for (const module of names.flatMap((name) => generation.outline.modules.get(name) ?? []))
    adoptHeader(module, generation, state);
}

function keepHeader(name: string, { outline }: Generation, { ledger }: SyncState): void {
  const module = outline.modules.get(name);
  ledger.record(headerKey(name), module && entryForAbsent(module));
}

/** A mixin written by hand may mean one that the code has, which only the code's names can tell. */
function hasUnknownMixin(generation: Generation, { inventory, ledger }: SyncState): boolean {
  return [...inventory.items.values()].some(({ parts }) =>
    parts.some(({ key, part }) => part.kind === "mixin" && !ledger.lock.has(key) && !generation.has(key)),
  );
}

/** Settles whose each member is, and what the user's say, before anything is generated for good. */
import { Generator } from "./feed";
import { type Generation, sourceOf } from "./generation";
import { adoptHeader } from "./headers";
import type { Item } from "./inventory";
import { headerKey } from "./parts";
import { removeGone } from "./removals";
import type { SyncState } from "./state";
import { contestedItems, equalsGenerated, followShape, setOwner } from "./user-members";

/** Returns what the code gives, with the user's types as they stand afterwards. */
export function settleOwnership(state: SyncState): Generation {
  const generator = new Generator(state);
  // With no lock nothing is known to be the user's, so the first look is at the code alone.
  const hasLock = state.input.lock !== undefined;
  const first = generator.generate(() => !hasLock);
  if (hasUnknownMixin(first, state)) state.inventory = state.takeInventory((key) => first.has(key));

  const contested = contestedItems(first, state);
  const newHeaders = [...first.outline.modules].flatMap(([name, module]) => {
    const key = headerKey(name);
    const isUnknown = state.inventory.openings.has(name) && !state.ledger.lock.has(key);
    return isUnknown && state.isSelected(key, sourceOf(module)) ? [name] : [];
  });
  const withheld = new Set([
    ...contested.flatMap(({ parts }) => parts.map(({ key }) => key)),
    ...newHeaders.map(headerKey),
  ]);
  const plain = hasLock && withheld.size > 0 ? generator.generate((key) => withheld.has(key)) : first;

  for (const name of newHeaders) {
    const module = plain.outline.modules.get(name);
    if (module) adoptHeader(module, plain, state);
  }
  let adopted: Item[] = [];
  for (const item of contested) {
    if (state.inventory.isOwnable(item) && equalsGenerated(item, plain)) {
      setOwner(item, true, plain, state);
      adopted.push(item);
    } else followShape(item, plain, state);
  }

  // Among signatures that are mostly hand-written, one that equals the code's own does so by chance, and stays as it is.
  if (adopted.length * 2 >= contested.length) adopted = [];
  let generation = generator.generate();
  for (;;) {
    const current = generation;
    const outdated = adopted.filter((item) => item.owned && !equalsGenerated(item, current));
    for (const item of outdated) setOwner(item, false, current, state);
    removeGone(current, state);
    generation = generator.generate();
    if (generation === current) return generation;
  }
}

/** A mixin written by hand may mean one that the code has, which only the code's names can tell. */
function hasUnknownMixin(generation: Generation, { inventory, ledger }: SyncState): boolean {
  return [...inventory.items.values()].some(({ parts }) =>
    parts.some(({ key, part }) => part.kind === "mixin" && !ledger.lock.has(key) && !generation.has(key)),
  );
}

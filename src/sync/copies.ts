/** Git can leave a member declared twice, which does not load: both sides of a merge added it, or a file came back. */
import { isPlain } from "./document";
import type { GenerationCache } from "./feed";
import { isOverloading, type Item, type Written } from "./inventory";
import { rewriteItem } from "./rewrite";
import { marksOf, slotsAsRecorded } from "./slots";
import type { SyncState } from "./state";
import { equalsGenerated } from "./user-members";

/** Removes those with generated text. The lock may not know that of one which stands beside the user's own. */
export function dropCopies(generations: GenerationCache, state: SyncState): void {
  const { inventory, ledger } = state;
  const { size } = inventory.items;
  const standsBeside = (item: Item, fits: (other: Item) => boolean): boolean =>
    isPlain(item.piece) &&
    !isOverloading(item) &&
    item.parts.every(({ key }) => inventory.declaring(key).some((other) => other !== item && fits(other)));
  const isEdited = (item: Item): boolean =>
    item.parts.some(({ key, fingerprint }) =>
      ledger.entries(key).some(({ edited }) => edited === fingerprint),
    );
  const hasGeneratedSlots = ({ key, part }: Written): boolean => {
    const records = ledger.entries(key).flatMap(({ slots }) => slots ?? []);
    const slots = marksOf(part).size;
    return slots > 1 && !part.annotations?.length && slotsAsRecorded(part, records).size === slots;
  };

  for (const item of inventory.usersItems()) {
    if (!standsBeside(item, (other) => !isOverloading(other))) continue;
    if (item.parts.every(({ key, fingerprint }) => ledger.isGenerated(key, fingerprint)))
      rewriteItem(item, [], state);
  }
  const unknown = inventory.usersItems().filter((item) => standsBeside(item, isEdited) && !isEdited(item));
  const keys = new Set(unknown.flatMap(({ parts }) => parts.map(({ key }) => key)));
  const plain = keys.size > 0 && generations.generate((key) => keys.has(key));
  for (const item of unknown)
    if (item.parts.every(hasGeneratedSlots) || (plain && equalsGenerated(item, plain)))
      rewriteItem(item, [], state);
  if (inventory.items.size < size) state.takeInventory(undefined, inventory);
}

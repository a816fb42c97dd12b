/** Brings the tool's own members up to date. */
import { lastSegment } from "../merge/names";
import { type Generated, type Generation, sourceOf } from "./generation";
import { updateHeader } from "./headers";
import type { Item } from "./inventory";
import { headerKey } from "./parts";
import { asWritten, rewriteItem } from "./rewrite";
import type { SyncState } from "./state";
import { entryOf, recordUsers } from "./user-members";
import type { Wanted } from "./wanted";

export function updateMembers(wanted: Wanted, generation: Generation, state: SyncState): void {
  for (const item of [...state.inventory.items.values()]) {
    const counterparts = item.parts.map(({ key }) => {
      const generated = generation.parts.get(key);
      return generated && state.isSelected(key, generated.source) ? generated : undefined;
    });
    if (item.owned) updateItem(item, counterparts, wanted, generation, state);
    else if (state.inventory.isPrimary(item)) {
      item.parts.forEach((written, index) => {
        const generated = counterparts[index];
        if (generated) recordUsers(written, generated, state);
      });
    }
  }
}

export function updateHeaders(wanted: Wanted, generation: Generation, state: SyncState): void {
  for (const [name, module] of generation.outline.modules) {
    const key = headerKey(name);
    if (!wanted.modules.has(name) && !state.isSelected(key, sourceOf(module))) continue;
    // The opening that has the superclass may be the one that cannot be read.
    if (!state.mayBeInBrokenFile(lastSegment(name))) updateHeader(module, generation, state);
  }
}

function updateItem(
  item: Item,
  counterparts: (Generated | undefined)[],
  wanted: Wanted,
  generation: Generation,
  state: SyncState,
): void {
  const body = item.piece.parent;
  // `attr_reader` becomes `attr_accessor` rather than gaining an `attr_writer` beside it.
  const twin = counterparts[0]?.twin;
  if (twin && wanted.parts.delete(twin)) counterparts.push(twin);

  let edited = false;
  const parts = counterparts.flatMap((generated, index) => {
    const old = item.parts[index];
    if (!generated) return old ?? [];
    const { key } = generated;
    const written = asWritten(key, generation.localize(wanted.declarable(generated.part), body));
    const entry = entryOf(generated, written.fingerprint);
    if (written.fingerprint === old?.fingerprint) state.ledger.record(key, entry);
    else {
      state.ledger.change({ action: old ? "changed" : "added", key, path: body.document.path }, entry);
      edited = true;
    }
    return written;
  });
  if (edited) rewriteItem(item, parts, state);
}

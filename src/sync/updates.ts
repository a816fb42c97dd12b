/** Brings the tool's own members up to date. */
import { ancestorLeftOut } from "../diagnostics/sync";
import { lastSegment } from "../model/names";
import type { Member } from "../rbs/ast";
import { bodyDigestOf } from "./bodies";
import { type Generated, type Generation, sourceOf } from "./generation";
import { updateHeader } from "./headers";
import type { Item } from "./inventory";
import type { LockEntry } from "./lock";
import { headerKey } from "./parts";
import { asWritten, rewriteItem } from "./rewrite";
import type { SyncState } from "./state";
import { toolsEntry, updateSlots } from "./user-members";
import type { Wanted } from "./wanted";

export function updateMembers(
  items: readonly Item[],
  wanted: Wanted,
  generation: Generation,
  state: SyncState,
): void {
  for (const item of items) {
    const counterparts = item.parts.map(({ key }) => {
      const generated = generation.parts.get(key);
      return generated && state.isSelected(key, generated.source) && !isHeld(generated, state)
        ? generated
        : undefined;
    });
    if (item.owned) updateItem(item, counterparts, wanted, generation, state);
    else if (state.inventory.isPrimary(item)) {
      const local = ({ part }: Generated): Member =>
        generation.localize(wanted.declarable(part), item.piece.parent);
      updateSlots(
        item,
        counterparts.map((generated) => generated && [generated, () => local(generated)]),
        state,
      );
    }
  }
}

/** Its own code is as it was, so any change of its types may be due to the input that failed. */
function isHeld({ key, shape, owner, entry }: Generated, { isHolding, ledger }: SyncState): boolean {
  const isAsRecorded = (known: LockEntry): boolean =>
    !known.pending && known.shape === shape && known.body === bodyDigestOf(entry.model, owner);
  return isHolding && ledger.entries(key).some(isAsRecorded);
}

export function updateHeaders(wanted: Wanted, generation: Generation, state: SyncState): void {
  for (const [name, module] of generation.outline.modules) {
    const key = headerKey(name);
    if (!wanted.modules.has(name) && !state.isSelected(key, sourceOf(module))) continue;
    // The opening that has the superclass may be the one that cannot be read.
    if (state.mayBeInBrokenFile(lastSegment(name))) continue;
    updateHeader(module, wanted.declarableHeader(module.header), generation, state);
    const lacking = wanted.lacking(module.header);
    const path = state.ledger.changes.get(key)?.path;
    if (lacking && path) state.diagnostics.push({ ...ancestorLeftOut(key, lacking), path });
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
    const lacking = wanted.lacking(generated.part, generated.owner);
    if (lacking) {
      state.report(item.piece, ancestorLeftOut(key, lacking));
      state.ledger.change({ action: "removed", key, path: body.document.path }, undefined);
      edited = true;
      return [];
    }
    const written = asWritten(key, generation.localize(wanted.declarable(generated.part), body));
    const entry = toolsEntry(generated, written, state);
    if (written.fingerprint === old?.fingerprint) state.ledger.confirm(key, entry);
    else {
      state.ledger.change({ action: old ? "changed" : "added", key, path: body.document.path }, entry);
      edited = true;
    }
    return written;
  });
  if (edited) rewriteItem(item, parts, state);
}

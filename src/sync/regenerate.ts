/** `--regenerate`: gives members and classes back to the tool, and brings deleted ones back. */
import { nothingToRegenerate } from "../diagnostics/sync";
import { absolute } from "../environment/type-names";
import { namespacesOf } from "../model/names";
import { discardAsides } from "./asides";
import { type Generation, sourceOf } from "./generation";
import { giveHeaderBack } from "./headers";
import type { Item } from "./inventory";
import { EMPTY_FIELD } from "./lock";
import { headerKey, splitKey } from "./parts";
import { isStubKey } from "./stubs";
import { entryOf } from "./user-members";
import type { SyncState } from "./state";

export function regenerate(generation: Generation, state: SyncState): void {
  const { inventory, ledger, input } = state;
  if (input.regenerate.length === 0) return;
  const { modules } = generation.outline;
  const headers = [...modules.keys()].map(headerKey);
  const known = [...new Set([...ledger.lock.keys(), ...generation.parts.keys(), ...headers])];
  for (const given of input.regenerate) {
    const written = given.replace(/^::/, "");
    const name = known.includes(written) ? written : written.replace(/\.new$/, "#initialize");
    // A class stands for all in it, and a reader for its writer too.
    const isMeant = (key: string): boolean =>
      key.startsWith(name) && /^(?:$|=$|[#. ]|::)/.test(key.slice(name.length));
    const keys = known.filter(isMeant);
    if (keys.length === 0) state.diagnostics.push(nothingToRegenerate(given));
    discardAsides((key) => isMeant(key) && state.isSelected(key, undefined), state);
    for (const key of keys) {
      const { owner, suffix } = splitKey(key);
      const generated = generation.parts.get(key);
      const module = key === headerKey(owner) ? modules.get(owner) : undefined;
      if (isStubKey(key)) state.regenerated.add(key);
      if (!state.isSelected(key, generated?.source ?? (module && sourceOf(module)))) continue;
      state.regenerated.add(key);
      const item = inventory.declaring(key).find((each) => inventory.isPrimary(each));
      if (item) giveBack(item, generation, state);
      else if (key === headerKey(owner) && inventory.openings.has(owner))
        giveHeaderBack(owner, module, state);
      else if (suffix !== "" || generated) {
        ledger.record(key, undefined);
        for (const each of [absolute(owner), ...namespacesOf(owner)])
          if (!inventory.openings.has(each)) ledger.record(headerKey(each), undefined);
      }
    }
  }
}

function giveBack(item: Item, generation: Generation, { ledger }: SyncState): void {
  if (item.owned) return;
  item.owned = true;
  // No generated text has this fingerprint, so the member is written anew.
  item.parts = item.parts.map((written) => ({ ...written, fingerprint: EMPTY_FIELD }));
  Object.assign(item.piece, { trailing: "", hasInnerComment: false });
  for (const { key } of item.parts) {
    const generated = generation.parts.get(key);
    if (generated && !ledger.lock.has(key)) ledger.record(key, entryOf(generated, EMPTY_FIELD));
  }
}

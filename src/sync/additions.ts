/** Adds the classes and members that are wanted, in the order of the source. */
import type { Generated, Generation } from "./generation";
import { TOOLS } from "./inventory";
import type { Places } from "./places";
import { asWritten, insertParts } from "./rewrite";
import type { SyncState } from "./state";
import { toolsEntry } from "./user-members";
import type { Wanted } from "./wanted";

export function addWanted(wanted: Wanted, generation: Generation, state: SyncState, places: Places): void {
  const add = (first: Generated, parts: readonly Generated[]): void => {
    const body = places.bodyFor(first, wanted.modules.has(first.owner));
    const written = parts.map((generated) => {
      const { key, part } = generated;
      const result = asWritten(key, generation.localize(wanted.declarable(part), body));
      state.ledger.change(
        { action: "added", key, path: body.document.path },
        toolsEntry(generated, result, state),
      );
      return result;
    });
    places.put(first, body, (previous) => insertParts(body, previous, written, TOOLS, state));
  };

  const steps: [order: number, step: () => void][] = [];
  for (const name of wanted.modules) {
    const { model, needed } = generation.outline.modules.get(name) ?? {};
    if (model && needed)
      steps.push([model.order, () => places.open(name, model.site.file.path, model.order)]);
  }
  for (const generated of wanted.parts) {
    const { twin, entry } = generated;
    const parts = twin && wanted.parts.delete(twin) ? [generated, twin] : [generated];
    steps.push([entry.model.order, () => add(generated, parts)]);
  }
  for (const [, step] of steps.sort(([a], [b]) => a - b)) step();
}

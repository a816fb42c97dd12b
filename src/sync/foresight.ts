/**
 * A member of the user's whose parameters have changed in Ruby needs an analysis without it. The facts show most such
 * members before any analysis, so the first can be that one. A wrong guess costs an analysis, and changes no result.
 */
import type { MethodFact } from "../collect/facts";
import { lastSegment } from "../model/names";
import { callShapeOf, parseShape } from "./shape";
import type { SyncState } from "./state";

export function keysLikelyReshaped(state: SyncState): Set<string> {
  const { inventory, ledger, input } = state;
  const files = new Map(input.files.map(({ file, facts }) => [file.path, facts]));
  const keys = new Set<string>();
  for (const { owned, parts, piece } of inventory.items.values()) {
    const [only, another] = parts;
    if (owned || only?.part.kind !== "method" || another) continue;
    const [entry, rival] = ledger.entries(only.key);
    if (!entry || rival || !state.isSelected(only.key, entry.source)) continue;
    const { name, side } = only.part;
    const owner = lastSegment(piece.parent.nesting[0] ?? "");
    const definitions = (files.get(entry.source) ?? []).filter(
      (fact): fact is MethodFact =>
        fact.kind === "method" &&
        fact.name === name &&
        fact.side === side &&
        lastSegment(fact.owner?.path ?? "") === owner,
    );
    const { params, paramsText, blockText } = parseShape(entry.shape);
    const isAsRecorded = (fact: MethodFact): boolean =>
      callShapeOf([fact]) === `${paramsText} ${blockText}`.trim();
    if (params && definitions.length === 1 && !definitions.some(isAsRecorded)) keys.add(only.key);
  }
  return keys;
}

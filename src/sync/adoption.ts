/** `--adopt` where there is a lock already. */
import { Inventory } from "./inventory";
import { Ledger } from "./ledger";
import { headerKey } from "./parts";
import type { SyncState } from "./state";

/**
 * Adopting takes each signature that differs from the code for the user's. One that the old lock knows as the tool's
 * is only out of date, so it keeps its entry, and the next sync brings it up to date.
 */
export function keepToolsEntries({ input, documents, ledger }: SyncState): void {
  const { adopt, lock, stubsPath } = input;
  if (!adopt || !lock) return;
  const old = new Ledger(lock);
  const signatures = [...documents.values()].filter(({ path }) => path !== stubsPath);
  const { items, openings } = new Inventory().take(signatures, old, (key) => lock.has(key));
  const tools = [...items.values()].filter(({ owned, toolSlots }) => owned || toolSlots.size > 0);
  const keys = [
    ...tools.flatMap(({ parts }) => parts.map(({ key }) => key)),
    ...[...openings.keys()].map(headerKey),
  ];
  for (const key of keys) if (old.wasWritten(key)) ledger.lock.set(key, old.entries(key));
}

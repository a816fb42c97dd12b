/** What has changed in Ruby since the last sync. A plain sync follows that, where `--regenerate` would drop hand edits. */
import type { Generation } from "../sync/generation";
import type { SyncState } from "../sync/state";

export function isNewSinceSync(key: string, { input, ledger }: SyncState): boolean {
  return input.lock !== undefined && !ledger.wasWritten(key);
}

export function isReshapedSinceSync(key: string, { parts }: Generation, { ledger }: SyncState): boolean {
  const shape = parts.get(key)?.shape;
  return shape !== undefined && ledger.entries(key).some((entry) => entry.shape !== shape);
}

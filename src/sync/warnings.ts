/** A warning about the Ruby code is shown by the sync that first meets it. `rb` shows them all. */
import type { Diagnostic } from "../diagnostics/diagnostic";
import { EMPTY_FIELD } from "./lock";
import { digest } from "./parts";
import type { SyncState } from "./state";

const PREFIX = "(shown) ";

export function isShownOnce({ path, severity }: Diagnostic): boolean {
  return path === undefined ? severity === "note" : severity !== "error";
}

/** A file that was read only for its types is not reported on. */
export function unseenDiagnostics(diagnostics: readonly Diagnostic[], state: SyncState): Diagnostic[] {
  const { ledger, input, previousLock } = state;
  const read = new Set(input.files.map(({ file }) => file.path));
  const current = new Set<string>();
  const unseen = diagnostics.filter((diagnostic) => {
    const { path, message } = diagnostic;
    if (path !== undefined && read.has(path) && !input.selected.has(path)) return false;
    if (!isShownOnce(diagnostic)) return true;
    // It may be no more than an effect of the input that failed.
    if (state.isHolding) return false;
    // The line is no part of it, since it changes with each edit above.
    const key = PREFIX + digest(`${path?.replace(/.*\//, "") ?? ""} ${message}`);
    current.add(key);
    ledger.record(key, { fingerprint: EMPTY_FIELD, shape: EMPTY_FIELD, source: EMPTY_FIELD });
    return !previousLock?.has(key);
  });
  if (state.seesAllSources && [...read].every((path) => input.selected.has(path))) {
    for (const key of ledger.lock.keys())
      if (key.startsWith(PREFIX) && !current.has(key)) ledger.record(key, undefined);
  }
  return unseen;
}

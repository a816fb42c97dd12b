/** What a sync is to write, and the last steps towards it, which look at whole files. */
import type { Diagnostic } from "../diagnostics/diagnostic";
import { keepToolsEntries } from "./adoption";
import { findSingleFile, type Layout } from "./destination";
import type { Generation } from "./generation";
import type { Change, Move } from "./ledger";
import { type LibraryChanges, updateLibrariesLine } from "./libraries-line";
import type { Lock } from "./lock";
import { completeRecords } from "./records";
import type { SyncState } from "./state";
import { syncStubs } from "./stubs";
import { unseenDiagnostics } from "./warnings";

export interface SyncPlan {
  /** The new text of each signature file that changes. An empty one is to be deleted. */
  texts: Map<string, string>;
  /** To be written before the first of those files, so that the next sync can finish this one wherever it stops. */
  journal: Lock;
  /** To be written after the last. */
  lock: Lock;
  /** The new path of each file that is to be renamed before it is written, so that its text never stands in two. */
  renamedFiles: ReadonlyMap<string, string>;
  changes: Change[];
  moves: Move[];
  libraries: LibraryChanges;
  diagnostics: Diagnostic[];
  /** The signatures as the plan leaves them, and what the code gives. */
  outcome: { state: SyncState; generation: Generation };
}

export function concludePlan(
  state: SyncState,
  generation: Generation,
  layout: Layout,
  edits: ReadonlyMap<string, string>,
): SyncPlan {
  const { input, ledger, diagnostics, renamedFiles } = state;
  if (input.stubsPath !== undefined) syncStubs(input.stubsPath, generation, state);
  diagnostics.push(...unseenDiagnostics(generation.outline.diagnostics, state));

  const all = new Map([...state.documents].map(([path, document]) => [path, document.render()]));
  const librariesHome = findSingleFile(layout, generation, input.mirror) ?? input.librariesPath;
  const libraries = updateLibrariesLine(all, librariesHome, generation, state);
  const texts = new Map<string, string>();
  for (const [path, text] of all) {
    if (text !== (input.signatures.get(path) ?? "")) texts.set(path, text.trim() === "" ? "" : text);
  }
  completeRecords(edits, generation, state);
  keepToolsEntries(state);
  return {
    texts,
    journal: ledger.journal(),
    lock: ledger.lock,
    renamedFiles,
    changes: [...ledger.changes.values()],
    moves: ledger.moves,
    libraries,
    diagnostics,
    outcome: { state, generation },
  };
}

/** None of its messages is about the signatures or a decision of its own, but for naming a hand edit, which it does once. */
export function speaksOnlyOfCode({ diagnostics, outcome }: SyncPlan): boolean {
  const ofCode = new Set(outcome.generation.outline.diagnostics);
  return diagnostics.every((each) => ofCode.has(each) || each.code === "changed-by-hand");
}

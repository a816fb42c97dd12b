/** Plans a three-way merge of Ruby, the lock and the signature files. It touches no file. */
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Project } from "../merge/project";
import { Additions } from "./additions";
import { findSingleFile, layoutOf } from "./destination";
import type { Change } from "./ledger";
import { LibrariesLine } from "./libraries-line";
import type { Lock } from "./lock";
import { settleOwnership } from "./ownership";
import { removeEmptiedOpenings, settleGone } from "./removals";
import { type SyncInput, SyncState } from "./state";
import { syncStubs } from "./stubs";
import { updateHeaders, updateMembers } from "./updates";
import { Wanted } from "./wanted";

export interface SyncPlan {
  /** The new text of each signature file that changes. An empty one is to be deleted. */
  texts: Map<string, string>;
  /** To be written before the first of those files, so that the next sync can finish this one wherever it stops. */
  journal: Lock;
  /** To be written after the last. */
  lock: Lock;
  changes: Change[];
  /** About the signatures. */
  diagnostics: Diagnostic[];
  /** About the Ruby code, selected or not. */
  codeDiagnostics: Diagnostic[];
  project: Project;
}

export function planSync(input: SyncInput): SyncPlan {
  const state = new SyncState(input);
  // Taken before anything is removed: the classes that are about to go also show how the files are laid out.
  const layout = layoutOf(state);
  const generation = settleOwnership(state);
  const singleFile = findSingleFile(layout, generation, input.mirror);
  const destinationOf = (source: string): string => singleFile ?? input.mirror(source);

  const wanted = new Wanted(generation, state, destinationOf);
  updateMembers(wanted, generation, state);
  new Additions(wanted, generation, state, destinationOf).run();
  updateHeaders(wanted, generation, state);
  removeEmptiedOpenings(generation, state);
  settleGone(generation, state);
  if (input.stubsPath !== undefined) syncStubs(input.stubsPath, generation, state);

  const texts = new Map<string, string>();
  const libraries = new LibrariesLine(generation.project.environment.libraries, state);
  for (const [path, document] of state.documents) {
    const rendered = document.render();
    const text = path === input.stubsPath ? rendered : libraries.apply(document, rendered);
    const isEmptied = document.edited && text.trim() === "";
    if (text !== document.text) texts.set(path, isEmptied ? "" : text);
  }
  libraries.record();

  const { ledger, diagnostics } = state;
  return {
    texts,
    journal: ledger.journal(),
    lock: ledger.lock,
    changes: [...ledger.changes.values()],
    diagnostics,
    codeDiagnostics: generation.outline.diagnostics,
    project: generation.project,
  };
}

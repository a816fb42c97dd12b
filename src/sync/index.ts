/** Plans a three-way merge of Ruby, the lock and the signature files. It touches no file. */
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Project } from "../merge/project";
import { Additions } from "./additions";
import { findSingleFile, layoutOf, rememberMoves } from "./destination";
import type { Change } from "./ledger";
import { updateLibrariesLines } from "./libraries-line";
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
  rememberMoves(layout, generation, state);
  if (input.stubsPath !== undefined) syncStubs(input.stubsPath, generation, state);

  const texts = changedTexts(generation.project.environment.libraries, state);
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

function changedTexts(libraries: readonly string[], state: SyncState): Map<string, string> {
  const documents = [...state.documents.values()];
  const rendered = new Map(
    documents
      .filter(({ path }) => path !== state.input.stubsPath)
      .map((document) => [document, document.render()]),
  );
  updateLibrariesLines(rendered, libraries, state);
  const texts = new Map<string, string>();
  for (const document of documents) {
    const text = rendered.get(document) ?? document.render();
    if (text !== document.text) texts.set(document.path, text.trim() === "" ? "" : text);
  }
  return texts;
}

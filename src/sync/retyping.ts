/**
 * The short way to a plan, for a sync that follows another after an edit inside method bodies.
 *
 * A second sync has nothing to do. So where the files are as the last one left them, and the code gives the same
 * members with other types, nothing is to be added, moved or removed, and only those members need a look.
 */
import { isDeepStrictEqual } from "node:util";
import type { FileFacts } from "../collect/facts";
import type { Project } from "../model/project";
import type { AnalysisOptions } from "../options";
import { layoutOf } from "./destination";
import { Feed } from "./feed";
import { Generation } from "./generation";
import { isSameLock, LOCK_VERSION } from "./lock";
import { concludePlan, speaksOnlyOfCode, type SyncPlan } from "./plan";
import { type SyncInput, SyncState } from "./state";
import { updateMembers } from "./updates";
import { Wanted } from "./wanted";

/**
 * Gives what `planSync` would, or nothing where more has changed. Either way `last` is of no more use.
 * `resume` gives the project that `last` was made from, brought up to date, if it can.
 */
export function planRetyping(
  input: SyncInput,
  last: SyncPlan,
  resume: (files: readonly FileFacts[], options: AnalysisOptions) => Project | undefined,
): SyncPlan | undefined {
  const { state: before, generation: earlier } = last.outcome;
  if (!isUneventful(last) || !followsOn(input, last)) return undefined;
  const state = new SyncState(input, before.inventory);
  const project = state.readsAll ? resume(input.files, new Feed(state).analysisOptions()) : undefined;
  if (project !== earlier.project || state.noteFailures(project)) return undefined;
  const generation = new Generation(project, input.output, input.inline, earlier);
  const retyped = generation.retypedSince(earlier);
  if (!retyped) return undefined;

  const { inventory } = state;
  const due = new Set(retyped.flatMap(({ key }) => inventory.declaring(key)));
  const items = [...inventory.items.values()].filter((item) => !item.owned || due.has(item));
  updateMembers(items, new Wanted(generation, state, input.mirror), generation, state);
  return concludePlan(state, generation, layoutOf(state), new Map());
}

/** What a sync says of the signatures, only the long way would say again. */
function isUneventful(plan: SyncPlan): boolean {
  const { readsAll, stillNamed } = plan.outcome.state;
  return readsAll && stillNamed.size === 0 && speaksOnlyOfCode(plan);
}

/** It is asked for what the last sync was, and finds all that the last was to write. */
function followsOn(input: SyncInput, { outcome, texts, lock }: SyncPlan): boolean {
  const earlier = outcome.state.input;
  const askedOf = ({ selected, stubsPath, prune, output, inline }: SyncInput): unknown => [
    // Functions are never equal, and the libraries line is worked out anew in any case.
    [selected, stubsPath, prune, { ...output, nameOfLibrary: undefined }],
    [inline.modules, inline.keys],
  ];
  const isPlain = ({ adopt, regenerate, lockVersion }: SyncInput): boolean =>
    !adopt && regenerate.length === 0 && (lockVersion ?? LOCK_VERSION) === LOCK_VERSION;
  const left = new Map([...earlier.signatures, ...texts]);
  return (
    [input, earlier].every(isPlain) &&
    isDeepStrictEqual(askedOf(input), askedOf(earlier)) &&
    isDeepStrictEqual(input.signatures, left) &&
    input.lock !== undefined &&
    isSameLock(input.lock, lock)
  );
}

/** Plans a three-way merge of Ruby, the lock and the signature files. It touches no file. */
import { metHandWritten } from "../diagnostics/sync";
import { addWanted } from "./additions";
import { findSingleFile, layoutOf, rememberMoves } from "./destination";
import type { Generation } from "./generation";
import { leaveOut } from "./left-out";
import { restoreNeeded } from "./needed";
import { recoverSlots } from "./old-locks";
import { settleOwnership } from "./ownership";
import { Places } from "./places";
import { concludePlan, type SyncPlan } from "./plan";
import { findNewEdits } from "./records";
import { removeEmptiedOpenings, settleGone } from "./removals";
import { type SyncInput, SyncState } from "./state";
import { updateHeaders, updateMembers } from "./updates";
import { Wanted } from "./wanted";

export function planSync(input: SyncInput): SyncPlan {
  const state = new SyncState(input);
  if (input.lockVersion === 1) recoverSlots(state);
  const edits = findNewEdits(state);
  // Taken before anything is removed: the classes that are about to go also show how the files are laid out.
  const layout = [...layoutOf(state)];
  const destinationsIn = (generation: Generation): ((source: string) => string) => {
    const singleFile = findSingleFile(layout, generation, input.mirror);
    return singleFile === undefined ? input.mirror : () => singleFile;
  };
  const generation = settleOwnership(state, destinationsIn);
  const meetsHandWritten = !state.previousLock && state.inventory.usersItems().length > 0;
  const destinationOf = destinationsIn(generation);
  // Renamed classes are in it under their old names alone.
  const renamedLayout = state.ledger.moves.length > 0 ? [...layoutOf(state)] : [];

  restoreNeeded(generation, state);
  leaveOut(generation, state);
  const wanted = new Wanted(generation, state, destinationOf);
  updateMembers([...state.inventory.items.values()], wanted, generation, state);
  addWanted(wanted, generation, state, new Places(generation, state, destinationOf));
  updateHeaders(wanted, generation, state);
  removeEmptiedOpenings(generation, state);
  settleGone(generation, state);
  input.inline.reportRepeats(state);
  rememberMoves([...layout, ...renamedLayout], generation, state);
  if (meetsHandWritten) state.diagnostics.push(metHandWritten());
  return concludePlan(state, generation, layout, edits);
}

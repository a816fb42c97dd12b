/** Plans a three-way merge of Ruby, the lock and the signature files. It touches no file. */
import { metHandWritten } from "../diagnostics/sync";
import { addWanted } from "./additions";
import { findSingleFile, layoutOf, rememberMoves } from "./destination";
import type { Generation } from "./generation";
import { recallEarlierText, recoverLost } from "./history";
import { leaveOut } from "./left-out";
import { settleOwnership } from "./ownership";
import { Places } from "./places";
import { concludePlan, type SyncPlan } from "./plan";
import { keepDeleted, removeEmptiedOpenings, settleGone } from "./removals";
import { type SyncInput, SyncState } from "./state";
import { updateHeaders, updateMembers } from "./updates";
import { Wanted } from "./wanted";

export function planSync(input: SyncInput): SyncPlan {
  const state = new SyncState(input);
  recallEarlierText(state);
  // Taken before anything is removed: the classes that are about to go also show how the files are laid out.
  const layout = [...layoutOf(state)];
  const destinationsIn = (generation: Generation): ((source: string) => string) => {
    const singleFile = findSingleFile(layout, generation, input.mirror);
    return singleFile === undefined ? input.mirror : () => singleFile;
  };
  const generation = settleOwnership(state, destinationsIn);
  const meetsHandWritten = !state.previousLock && state.inventory.usersItems().length > 0;
  const destinationOf = destinationsIn(generation);

  keepDeleted(generation, state);
  recoverLost(generation, new Places(generation, state, destinationOf), state);
  leaveOut(generation, state);
  const wanted = new Wanted(generation, state, destinationOf);
  updateMembers([...state.inventory.items.values()], wanted, generation, state);
  addWanted(wanted, generation, state, new Places(generation, state, destinationOf));
  updateHeaders(wanted, generation, state);
  removeEmptiedOpenings(generation, state);
  settleGone(generation, state);
  input.inline.reportRepeats(state);
  rememberMoves(layout, generation, state);
  if (meetsHandWritten) state.diagnostics.push(metHandWritten());
  return concludePlan(state, generation, layout);
}

import { plainKey } from "../../diagnostics/sync";
import { isBookkeeping, type Lock } from "../../sync/lock";
import type { SyncPlan } from "../../sync/plan";
import { textOf } from "../files/read";

const DEFINITION = /\b(?:def|class|module)\s+(?:\w+(?:\.|::))*(\w+[?!]?)/g;

/** The untracked files that define something of a name that has just gone. Code that has moved there is not to count as lost. */
export function untrackedHeirs(
  untracked: readonly string[],
  { outcome }: SyncPlan,
  lock: Lock | undefined,
): string[] {
  const { generation, state } = outcome;
  const gone = [...(untracked.length > 0 ? (lock ?? []) : [])].flatMap(([key, entries]) => {
    const isGone = !generation.has(key) && !isBookkeeping(key) && state.isSelected(key, undefined);
    return isGone && !entries.some(({ gone }) => gone) ? plainKey(key).replace(/.*(?:::|[#.])/, "") : [];
  });
  const names = new Set(gone.filter((name) => name !== "initialize"));
  const definesOne = (path: string): boolean =>
    [...textOf(path).matchAll(DEFINITION)].some(([, name = ""]) => names.has(name));
  return names.size > 0 ? untracked.filter(definesOne) : [];
}

/** A sync finds its messages in the files as it read them, and the user looks them up in the files as it left them. */
import type { Change } from "diff";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { SyncPlan } from "../../sync/plan";
import type { Write } from "./apply";
import { MAX_DIFF_EDITS } from "./summary";

/** Gives the same diagnostics, with the lines that they have after `writes`. One that has not moved is not copied. */
export async function relocated(
  diagnostics: readonly Diagnostic[],
  writes: readonly Write[],
  { outcome: { state } }: SyncPlan,
): Promise<Diagnostic[]> {
  const named = new Set(diagnostics.flatMap(({ path, line }) => (line === undefined ? [] : path)));
  const mappings = new Map<string | undefined, (line: number) => number>();
  for (const { path, text } of writes) {
    // After a rename or a resolved conflict, positions refer to a text that was never on disk.
    const before = named.has(path) ? state.documents.get(path)?.text : undefined;
    if (before === undefined) continue;
    const { diffLines } = await import("diff");
    const changes = diffLines(before, text, { maxEditLength: MAX_DIFF_EDITS });
    if (changes) mappings.set(path, lineMapping(changes));
  }
  return diagnostics.map((each) => {
    const line = each.line && mappings.get(each.path)?.(each.line);
    return !line || line === each.line ? each : { ...each, line };
  });
}

interface Line {
  text: string;
  /** In the new text. For one that is not there, of the line that follows it. */
  number: number;
  isKept: boolean;
}

function lineMapping(changes: readonly Change[]): (line: number) => number {
  const old: Line[] = [];
  const fresh: Line[] = [];
  let number = 1;
  for (const { added, removed, count, value } of changes) {
    for (const text of value.split("\n", count)) {
      (added ? fresh : old).push({ text, number, isKept: !added && !removed });
      if (!removed) number++;
    }
  }
  return (line) => {
    const own = old[line - 1];
    return own ? (own.isKept ? own : mostAlike(own, fresh)).number : line;
  };
}

/** A diff may line up the blank lines between members, so a rewritten line's successor need not be in its hunk. */
function mostAlike(line: Line, candidates: readonly Line[]): Line {
  let [best, longest, nearest] = [line, 0, 0];
  for (const other of candidates) {
    let length = 0;
    while (length < line.text.length && line.text[length] === other.text[length]) length++;
    const distance = Math.abs(other.number - line.number);
    if (length > longest || (length === longest && distance < nearest))
      [best, longest, nearest] = [other, length, distance];
  }
  return best;
}

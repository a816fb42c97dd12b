/** What a sync did, or would do, in a few lines. */
import { plainKey, shellWord } from "../../diagnostics/sync";
import type { SyncPlan } from "../../sync/plan";
import type { Change } from "../../sync/ledger";
import { printable } from "../../text/printable";
import type { Write } from "./apply";
import type { SignatureFolder } from "./folder";

const MAX_FILES_LISTED = 10;
const MAX_KEYS_LISTED = 3;
const MAX_DIFF_LINES = 100;
/** Finding a diff takes time in proportion to the square of its length. */
export const MAX_DIFF_EDITS = 2000;
const ACTIONS: readonly Change["action"][] = ["added", "changed", "removed"];

export function describeChanges(written: readonly Write[], plan: SyncPlan): string {
  const paths = new Set(written.map(({ path }) => path));
  const made = plan.changes.filter(({ path }) => paths.has(path));
  const lines = written.slice(0, MAX_FILES_LISTED).map(({ path, old, text }) => {
    const details = ACTIONS.flatMap((action) => {
      const keys = made
        .filter((change) => change.path === path && change.action === action)
        .map(({ key }) => plainKey(key));
      if (keys.length === 0) return [];
      return `${action} ${keys.length > MAX_KEYS_LISTED ? `${keys.length} members` : keys.join(", ")}`;
    });
    return `${!old ? "created" : text === "" ? "deleted" : "updated"} ${printable(path)}${details.length > 0 ? `: ${details.join("; ")}` : ""}`;
  });
  if (written.length > lines.length) lines.push(`and ${written.length - lines.length} more files`);
  const moves = describeMoves(written, plan);
  const counts = ACTIONS.map(
    (action) => `${made.filter((change) => change.action === action).length} ${action}`,
  );
  if (moves.length > 0) counts.push(`${moves.length} moved`);
  return [...lines, ...moves.slice(0, MAX_FILES_LISTED), counts.join(", ")].join("\n");
}

/** In one line. */
export function describeRefresh(
  written: readonly Write[],
  plan: SyncPlan,
  { lockPath }: SignatureFolder,
): string {
  const files = written.filter(({ path }) => path !== lockPath);
  if (files.length === 0) return "up to date";
  const lines = describeChanges(files, plan).split("\n");
  const summary = files.length === 1 ? lines[0] : `wrote ${files.length} files: ${lines.at(-1)}`;
  return [summary, ...describeMoves(files, plan).slice(0, MAX_KEYS_LISTED)].join("; ");
}

function describeMoves(written: readonly Write[], { moves }: SyncPlan): string[] {
  return moves
    .filter((move) => written.some(({ path }) => path === move.path))
    .map(({ from, to }) => `moved your types and comments from ${plainKey(from)} to ${plainKey(to)}`);
}

export async function describeDifferences(
  writes: readonly Write[],
  { lockPath }: SignatureFolder,
): Promise<string> {
  const { structuredPatch } = await import("diff");
  const lines: string[] = [];
  // The lock follows from the signatures, so its diff says something only when they have none.
  for (const { path, old, text } of writes.filter(
    (write) => writes.length === 1 || write.path !== lockPath,
  )) {
    if (lines.length > MAX_DIFF_LINES) break;
    lines.push(`--- ${old ? path : "/dev/null"}`, `+++ ${text === "" ? "/dev/null" : path}`);
    const shown = old ? text : text.split(/(?<=\n)/, MAX_DIFF_LINES).join("");
    const patch = structuredPatch(path, path, old?.text ?? "", shown, undefined, undefined, {
      context: 2,
      maxEditLength: MAX_DIFF_EDITS,
    });
    if (!patch) lines.push("(too many changes to show)");
    for (const hunk of patch?.hunks ?? []) {
      lines.push(
        `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
        ...hunk.lines,
      );
    }
  }
  if (lines.length > MAX_DIFF_LINES) lines.splice(MAX_DIFF_LINES, Infinity, "(more changes are not shown)");
  return lines.join("\n");
}

/** `args` are those of this run, from which the command that mends it is made. */
export function describeRemedy(writes: readonly Write[], args: readonly string[]): string {
  const others = args.filter((arg) => !/^--check(=|$)/.test(arg));
  // With no such flag, it was the config that asked for the check.
  const command = [
    "rbs-proto",
    ...others.map(shellWord),
    ...(others.length === args.length ? ["--no-check"] : []),
  ];
  const subject = writes.length === 1 ? "1 file is" : `${writes.length} files are`;
  return `${subject} out of date. To mend that, run: ${command.join(" ")}`;
}

/** What git knows of the working directory. */
import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import { notTracked } from "../../diagnostics/sync";
import { PACKAGE_ROOT } from "../../package-root";
import { CommandError } from "../command";
import { hashOf, noteInput } from "./inputs";

function git(...args: string[]): ChildProcess.SpawnSyncReturns<string> {
  // Loaded here, so that a run with no use for git does not pay for it.
  const { spawnSync }: typeof ChildProcess = createRequire(PACKAGE_ROOT)("node:child_process");
  const run = (env: NodeJS.ProcessEnv): ChildProcess.SpawnSyncReturns<string> =>
    spawnSync("git", args, { encoding: "utf8", maxBuffer: Infinity, env });
  // In a linked worktree git gives its hooks GIT_DIR alone, which would make any subfolder the top of the tree.
  const { GIT_DIR, ...others } = process.env;
  const discovered = GIT_DIR !== undefined && others.GIT_WORK_TREE === undefined && run(others);
  return discovered && discovered.status === 0 ? discovered : run(process.env);
}

/** The files that are committed or staged, in Unicode's composed form. Throws `CommandError`. */
export function trackedFiles(): Set<string> {
  const { status, stdout, stderr, error } = git(
    "ls-files",
    "-z",
    "--cached",
    "--recurse-submodules",
    "--",
    ":/",
  );
  noteInput("tracked", ".", () => (status === 0 ? hashOf(stdout) : "failed"));
  if (status !== 0) throw new CommandError(notTracked(error?.message ?? stderr.trim()));
  return new Set(stdout.normalize().split("\0"));
}

/** The folder that holds the index. Absent outside a repository, or without git. */
export function gitFolder(): string | undefined {
  const { status, stdout } = git("rev-parse", "--absolute-git-dir");
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}

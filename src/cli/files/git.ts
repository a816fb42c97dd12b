/** What git knows of the working directory. */
import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { notTracked } from "../../diagnostics/sync";
import { PACKAGE_ROOT } from "../../package-root";
import { CommandError } from "../command";
import { hashOf, noteInput } from "./inputs";

function git(args: readonly string[], input?: string): ChildProcess.SpawnSyncReturns<string> {
  // Loaded here, so that a run with no use for git does not pay for it.
  const { spawnSync }: typeof ChildProcess = createRequire(PACKAGE_ROOT)("node:child_process");
  const run = (env: NodeJS.ProcessEnv): ChildProcess.SpawnSyncReturns<string> =>
    spawnSync("git", args, { encoding: "utf8", maxBuffer: Infinity, env, input });
  // In a linked worktree git gives its hooks GIT_DIR alone, which would make any subfolder the top of the tree.
  const { GIT_DIR, ...others } = process.env;
  const discovered = GIT_DIR !== undefined && others.GIT_WORK_TREE === undefined && run(others);
  return discovered && discovered.status === 0 ? discovered : run(process.env);
}

/** Throws `CommandError`. */
function outputOf(args: readonly string[], note?: (answer: string) => void): string {
  const { status, stdout, stderr, error } = git(args);
  note?.(status === 0 ? hashOf(stdout) : "failed");
  if (status !== 0) throw new CommandError(notTracked(error?.message ?? stderr.trim()));
  return stdout;
}

/** The files that are committed or staged, in Unicode's composed form. Throws `CommandError`. */
export function trackedFiles(): Set<string> {
  const listing = outputOf(["ls-files", "-z", "--cached", "--recurse-submodules", "--", ":/"], (answer) =>
    noteInput("tracked", ".", () => answer),
  );
  return new Set(listing.normalize().split("\0"));
}

/** Those of these paths that git ignores, whether they exist or not. A NUL ends each. None, outside a repository. */
export function ignoredAmong(paths: string): Set<string> {
  const { status, stdout: listing } = git(["check-ignore", "-z", "--stdin"], paths);
  const stdout = status === 0 ? listing : "";
  noteInput("ignored", paths, () => hashOf(stdout));
  return new Set(stdout.split("\0"));
}

export interface Unstaged {
  path: string;
  isTracked: boolean;
}

/** The files that are changed, deleted or new, and not staged so. Throws `CommandError`. */
export function unstagedFiles(): Unstaged[] {
  const listing = outputOf([
    "ls-files",
    "-z",
    "-t",
    "--modified",
    "--others",
    "--exclude-standard",
    "--",
    ":/",
  ]);
  return [...new Set(listing.split("\0"))].flatMap((line) =>
    line === "" ? [] : { path: line.slice("? ".length), isTracked: !line.startsWith("?") },
  );
}

/** Copies files out of the index, and gives the folder there that stands for the working directory. */
export function checkOutStaged(paths: readonly string[], folder: string): string {
  // It fails for a file with an unresolved conflict, which no commit can have, and copies the others.
  if (paths.length > 0) git(["checkout-index", "-z", "--stdin", `--prefix=${folder}/`], paths.join("\0"));
  return join(folder, repositoryPrefix());
}

/** The working directory as seen from the top of the repository. Empty at the top. */
export function repositoryPrefix(): string {
  return outputOf(["rev-parse", "--show-prefix"]).replace(/\n$/, "");
}

/** The text that `other` had in the last commit that changed `path`. Empty where there is none. */
export function lastCommittedWith(path: string, other: string): string {
  const commit = git(["rev-list", "-1", "HEAD", "--", `:(literal)${path}`]).stdout.trim();
  return commit && git(["cat-file", "blob", `${commit}:./${other}`]).stdout;
}

/** The text that a file in conflict had where the branches parted. */
export function mergeBaseOf(path: string): string | undefined {
  const { status, stdout } = git(["cat-file", "--filters", `:1:./${path}`]);
  return status === 0 ? stdout : undefined;
}

/** The folder that holds the index. Absent outside a repository, or without git. */
export function gitFolder(): string | undefined {
  const { status, stdout } = git(["rev-parse", "--absolute-git-dir"]);
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}

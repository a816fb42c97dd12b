/** Finds the project from one of its subfolders, and goes there. */
import { existsSync, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative } from "node:path";
import { CONFIG_FILE } from "../options";
import { LOCK_NAME } from "../sync/lock";
import type { ParsedCommand } from "./arguments";
import { PATHS } from "./config";
import { withForwardSlashes } from "./files/paths";
import { STANDARD_INPUT } from "./files/read";
import { EXCLUDE, OBSERVED, SIG, SIGNATURES, STUBS, WITH } from "./options";
import { INLINE } from "./sync/commands";

const PATH_OPTIONS = [SIG, SIGNATURES, STUBS, WITH, OBSERVED, EXCLUDE, INLINE, PATHS].map(({ name }) => name);
const BUNDLE_FILE = /^(Gemfile(\.lock)?|gems\.locked|.*\.gemspec)$/;

let left: string | undefined;

/** Where the user stands, if `enterRoot` has gone elsewhere. */
export function folderLeft(): string | undefined {
  return left;
}

/** Returns the command line with its paths as they are from there. */
export function enterRoot(parsed: ParsedCommand): ParsedCommand {
  const start = process.cwd();
  const sig = SIG.read(parsed.given.get(SIG.name));
  if (sig !== undefined && existsSync(join(sig, LOCK_NAME)) && !sig.startsWith("..")) return parsed;
  const root = findRoot(start, parsed.command.runsFromRoot === "orBundle");
  if (root === undefined || root === start) return parsed;
  process.chdir(root);
  left = start;
  const prefix = withForwardSlashes(relative(root, start));
  const rebase = (path: string): string =>
    isAbsolute(path) || path === STANDARD_INPUT || path === "" ? path : posix.join(prefix, path);
  const given = new Map(parsed.given);
  for (const [name, value] of given) {
    // A pattern with no slash matches at any depth.
    const rebaseValue = (item: unknown): unknown =>
      typeof item !== "string" || (name === EXCLUDE.name && !/\/./.test(item)) ? item : rebase(item);
    if (PATH_OPTIONS.includes(name))
      given.set(name, Array.isArray(value) ? value.map(rebaseValue) : rebaseValue(value));
  }
  const takesPaths = parsed.command.operands.defaultsToConfigPaths;
  return { ...parsed, operands: takesPaths ? parsed.operands.map(rebase) : parsed.operands, given };
}

/** The nearest folder with a config or a lock. A repository, a gem or an application inside that is a project of its own. */
function findRoot(folder: string, takesBundle: boolean): string | undefined {
  if (existsSync(join(folder, CONFIG_FILE)) || existsSync(join(folder, "sig", LOCK_NAME))) return folder;
  const names = namesIn(folder);
  // A source may have this name too, so it does not end the search for a config as a Gemfile does.
  if (takesBundle && names?.includes("gems.rb")) return folder;
  if (names?.some((name) => BUNDLE_FILE.test(name))) return takesBundle ? folder : undefined;
  const isLast = !names || names.includes(".git") || dirname(folder) === folder;
  return isLast ? undefined : findRoot(dirname(folder), takesBundle);
}

function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder);
  } catch {
    return undefined;
  }
}

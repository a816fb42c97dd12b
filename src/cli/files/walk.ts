import { type Dirent, type Stats, existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { unreadable } from "../../diagnostics/cli";
import type { Reporter } from "../reporter";
import { errorCode } from "./error-code";
import { CACHE_FOLDER, hashOf, noteInput } from "./inputs";
import { noteRealPath, realPath, standInFor, standInsIn } from "./paths";

export interface WalkRules {
  entersFolder(path: string, name: string): boolean;
  takesFile(path: string, name: string): boolean;
}

/** With links followed. Absent where that fails, for whatever reason. Of the answer, only the kind is a recorded input. */
export function statOf(path: string): Stats | undefined {
  let stats: Stats | undefined;
  try {
    stats = statSync(standInFor(path), { throwIfNoEntry: false });
  } catch {
    stats = undefined;
  }
  noteInput("kind", path, () => (stats ? kindOf(stats) : "none"));
  return stats;
}

function kindOf(entry: Stats | Dirent): string {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "other";
}

export function exists(path: string): boolean {
  return statOf(path) !== undefined;
}

/** A path that cannot be examined for another reason, such as permissions, gets that reason when it is read. */
export function isMissing(path: string): boolean {
  let missing: boolean;
  try {
    missing = lstatSync(standInFor(path), { throwIfNoEntry: false }) === undefined;
  } catch (cause) {
    missing = errorCode(cause) === "ENOTDIR";
  }
  noteInput("missing", path, () => String(missing));
  return missing;
}

/** By name. Throws where the folder cannot be listed. */
export function listFolder(folder: string): Dirent[] {
  try {
    const entries = entriesWithStandIns(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    noteInput("entries", folder, () =>
      hashOf(
        entries
          .flatMap((entry) => (entry.name === CACHE_FOLDER ? [] : `${kindOf(entry)} ${entry.name}`))
          .join("/"),
      ),
    );
    return entries;
  } catch (cause) {
    noteInput("entries", folder, () => String(errorCode(cause)));
    throw cause;
  }
}

function entriesWithStandIns(folder: string): Dirent[] {
  const entries = readdirSync(standInFor(folder), { withFileTypes: true });
  const standIns = standInsIn(folder);
  const [place] = [...standIns.values()].filter((path) => existsSync(path)).map(dirname);
  const others = place === undefined ? [] : readdirSync(place, { withFileTypes: true });
  return [
    ...entries.filter(({ name }) => !standIns.has(name)),
    ...others.filter(({ name }) => standIns.has(name)),
  ];
}

/** The names in a folder, last first, so that a later version mostly leads. One that is absent or unreadable is empty. */
export function childrenOf(folder: string): string[] {
  try {
    return listFolder(folder)
      .map(({ name }) => name)
      .reverse();
  } catch {
    return [];
  }
}

/** The real paths that a walk has come to know, which spares asking for each file. */
export type RealPaths = Map<string, string>;

/** The files below a folder. Links are followed, last, and no folder is entered twice, so loops end. */
export function walkFolder(root: string, rules: WalkRules, reporter: Reporter, real?: RealPaths): string[] {
  const files: string[] = [];
  const entered = new Set<string>();
  const linkedFolders = [root];

  const enter = (folder: string): void => {
    const identity = realPath(folder);
    if (entered.has(identity)) return;
    entered.add(identity);
    for (const entry of entriesOf(folder, reporter)) {
      const path = posix.join(folder, entry.name);
      const target = entry.isSymbolicLink() ? statOf(path) : entry;
      if (target?.isDirectory()) {
        if (!rules.entersFolder(path, entry.name)) continue;
        if (entry.isSymbolicLink()) linkedFolders.push(path);
        else enter(path);
      } else if ((target === undefined || target.isFile()) && rules.takesFile(path, entry.name)) {
        // A broken link is taken, so that reading it reports it. Pipes and devices are not: they could block.
        files.push(path);
        if (entry.isFile()) real?.set(path, noteRealPath(path, join(identity, entry.name)));
      }
    }
  };
  for (const folder of linkedFolders) enter(folder);
  return files.sort();
}

function entriesOf(folder: string, reporter: Reporter): Dirent[] {
  try {
    return listFolder(folder);
  } catch (cause) {
    reporter.report([{ ...unreadable(cause), path: folder }]);
    return [];
  }
}

/** Sorted, and each file once however many names lead to it. Its own name is preferred to a link's. */
export function distinctFiles(paths: readonly string[], real: RealPaths): string[] {
  const here = realPath(".");
  const byIdentity = new Map<string, string>();
  for (const path of paths.toSorted()) {
    const identity = real.get(path) ?? realPath(path);
    if (!byIdentity.has(identity) || posix.resolve(here, path) === identity) byIdentity.set(identity, path);
  }
  return [...byIdentity.values()].sort();
}

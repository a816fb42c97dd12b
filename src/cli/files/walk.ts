import { type Dirent, type Stats, readdirSync, statSync } from "node:fs";
import { posix } from "node:path";
import { unreadable } from "../../diagnostics/cli";
import type { Reporter } from "../reporter";
import { realPath } from "./paths";

export interface WalkRules {
  entersFolder(path: string, name: string): boolean;
  takesFile(path: string, name: string): boolean;
}

/** With links followed. Absent where that fails, for whatever reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The files below a folder. Links are followed, last, and no folder is entered twice, so loops end. */
export function walkFolder(root: string, rules: WalkRules, reporter: Reporter): string[] {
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
      }
    }
  };
  for (const folder of linkedFolders) enter(folder);
  return files.sort();
}

function entriesOf(folder: string, reporter: Reporter): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    reporter.report([{ ...unreadable(cause), path: folder }]);
    return [];
  }
}

/** Sorted, and each file once however many names lead to it. Its own name is preferred to a link's. */
export function distinctFiles(paths: readonly string[]): string[] {
  const here = realPath(".");
  const byIdentity = new Map<string, string>();
  for (const path of paths.toSorted()) {
    const identity = realPath(path);
    if (!byIdentity.has(identity) || posix.resolve(here, path) === identity) byIdentity.set(identity, path);
  }
  return [...byIdentity.values()].sort();
}

import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, relative, resolve, sep } from "node:path";
import { noteInput } from "./inputs";

/** As Ruby, git and our own files spell a path on every system. */
export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** An absolute path's own folder, and each above that. */
export function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** `path` as seen from `folder`, with forward slashes; absent if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const inner = withForwardSlashes(relative(folder, path));
  return inner === ".." || inner.startsWith("../") || isAbsolute(inner) ? undefined : inner;
}

/** One spelling for `lib/a.rb`, `./lib/a.rb` and its absolute path, since paths decide the order of files. */
export function canonicalPath(path: string): string {
  const canonical = pathWithin(".", path) ?? withForwardSlashes(normalize(path)).replace(/(?<=.)\/$/, "");
  return canonical === "" ? "." : canonical === "-" ? "./-" : canonical;
}

/** The absolute path with links followed, as far as it exists. */
export function realPath(path: string): string {
  return noteRealPath(path, followLinks(path));
}

let standIns: ReadonlyMap<string, string> = new Map();

/** From now on, reading one of these real paths reads the other path that it has here. */
export function useStandIns(paths: ReadonlyMap<string, string>): void {
  standIns = paths;
}

/** The path that is to be read for this one. */
export function standInFor(path: string): string {
  return standIns.size === 0 ? path : (standIns.get(followLinks(path)) ?? path);
}

/** By name, the stand-ins of what is in a folder. */
export function standInsIn(folder: string): Map<string, string> {
  const real = standIns.size > 0 && followLinks(folder);
  return new Map(
    [...standIns].flatMap(([path, other]) => (dirname(path) === real ? [[basename(path), other]] : [])),
  );
}

/** For one that is known without asking. */
export function noteRealPath(path: string, real: string): string {
  noteInput("realPath", path, () => real);
  return real;
}

function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const absolute = resolve(path);
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(followLinks(parent), basename(absolute));
  }
}

/** Whether a write to `path` would land in `folder`, whatever links lie on the way. */
export function staysWithin(folder: string, path: string): boolean {
  return pathWithin(realPath(folder), realPath(path)) !== undefined;
}

/**
 * Where a source file's signatures go below an output folder: `lib/a/b.rb` gives `a/b.rbs`. Without `baseDir`,
 * a leading `lib/` or `app/` is dropped. Absent for a file outside `baseDir` or the working directory.
 */
export function mirroredPath(source: string, baseDir?: string): string | undefined {
  const inner =
    baseDir === undefined
      ? pathWithin(".", source)?.replace(/^(lib|app)\//, "")
      : pathWithin(baseDir, source);
  return inner ? `${inner.replace(/(?<=[^/])\.[^./]*$/, "")}.rbs` : undefined;
}

/** Which Ruby files a sync reads, and which of them it acts for. */
import { posix, relative, sep } from "node:path";
import { sourcesOf } from "../../sync/lock";
import type { Invocation } from "../command";
import { DEFAULT_FOLDERS, defaultPaths, findSources } from "../files/find-sources";
import { canonicalPath, mirroredPath, pathWithin, realPath } from "../files/paths";
import { ignoredAmong, trackedFiles } from "../files/git";
import { projectFilePaths } from "../files/project-files";
import { isMissing, statOf } from "../files/walk";
import { quietReporter } from "../reporter";
import { PRUNE, TRACKED } from "./commands";
import type { SignatureFolder } from "./folder";

/**
 * `selected` has the files that the operands name, and the deleted ones that they would name. `paths` adds the
 * other files that the lock knows, so that a sync of some files finds the same types as a sync of all. `untracked`
 * has those that `--tracked` passes over, which it does with none that is `admitted`.
 */
export async function selectSources(
  invocation: Invocation,
  { lock, lockPath, base }: SignatureFolder,
  isInline: (path: string) => boolean,
  admitted: readonly string[],
): Promise<{ paths: string[]; selected: Set<string>; untracked: string[]; isWhole: boolean }> {
  const besideFolder = DEFAULT_FOLDERS.map((name) => posix.join(base, name)).filter(
    (path) => base !== "." && statOf(path)?.isDirectory(),
  );
  const operands = invocation.operands.length > 0 ? invocation.operands : besideFolder;
  const known = lock ? sourcesOf(lock) : [];
  const isIn = invocation.get(TRACKED) ? trackedOrKnown([...known, ...admitted]) : (): boolean => true;
  const missing = known.filter(isMissing);
  const absent = invocation.get(PRUNE) ? new Set() : ignoredBeside(lockPath, missing);
  const deleted = missing.filter((path) => !absent.has(path));
  const deletedIn = async (places: readonly string[]): Promise<string[]> =>
    deleted.length === 0 ? [] : deleted.filter(await matcherFor(places));

  // `findSources` reports a place that holds no Ruby file. One whose files were deleted is therefore not searched:
  // the error would make the pre-commit hook refuse the commit that deletes them.
  const silent = { ...invocation, reporter: quietReporter() };
  const findsNothing = async (places: readonly string[]): Promise<boolean> =>
    (await findSources(silent, ".rb", places)).length === 0;
  const searched: string[] = [];
  for (const operand of operands)
    if ((await deletedIn([operand])).length === 0 || !(await findsNothing([operand]))) searched.push(operand);
  // The default folders may also stay empty afterwards, when the lock names no Ruby file any more.
  const defaultsWereEmptied = async (): Promise<boolean> =>
    lock !== undefined &&
    (known.length === 0 || (await deletedIn(defaultPaths())).length > 0) &&
    (await findsNothing([]));
  const searches = operands.length > 0 ? searched.length > 0 : !(await defaultsWereEmptied());
  const present = searches ? await findSources(invocation, ".rb", searched) : [];
  const found = present.filter(isIn);

  const paths = new Set([...found, ...known.filter((path) => statOf(path)?.isFile())]);
  const usual = invocation.operands.length > 0 ? await findSources(silent, ".rb", besideFolder) : [];
  // A file that declares all it has by itself leaves no trace in the lock.
  for (const path of usual) if (isInline(path) && isIn(path)) paths.add(path);
  // An initializer is a source while it defines something, and once more when it has ceased to.
  const configuration = operands.length > 0 ? [] : projectFilePaths().filter((path) => paths.has(path));
  return {
    paths: [...paths].sort(),
    untracked: present.filter((path) => !isIn(path)),
    isWhole: usual.every((path) => paths.has(path) || !isIn(path)),
    selected: new Set([
      ...found,
      ...(operands.length > 0 ? await deletedIn(operands) : [...deleted, ...configuration]),
    ]),
  };
}

/**
 * Ruby that git ignores, such as a generated parser, is on one machine and not on another, so its absence is no deletion.
 * Where the lock is ignored too, the project only happens to lie in some repository.
 */
function ignoredBeside(lockPath: string, missing: readonly string[]): Set<string> {
  const ignored =
    missing.length > 0 ? ignoredAmong([lockPath, ...missing, ""].join("\0")) : new Set<string>();
  return ignored.has(lockPath) ? new Set() : ignored;
}

/** A file that a plain sync has taken in stays in, or each of the two would undo the other's work. */
function trackedOrKnown(known: readonly string[]): (path: string) => boolean {
  const paths = trackedFiles();
  for (const path of known) paths.add(path.normalize());
  // A file may be reached through a link, and its name may be composed otherwise on disk than in git.
  return (path) =>
    paths.has(path.normalize()) ||
    paths.has(relative(realPath("."), realPath(path)).replaceAll(sep, "/").normalize());
}

/** A file outside the working directory is mirrored by its path from the nearest folder that they share. */
export function mirrorInto({ path: folder, base }: SignatureFolder): (source: string) => string {
  const mirrors = new Map<string, string>();
  return (source) => {
    let mirror = mirrors.get(source);
    if (mirror === undefined) {
      const inner =
        mirroredPath(pathWithin(base, source) ?? source) ??
        mirroredPath(posix.relative(".", source).replace(/^(\.\.\/)+/, ""));
      mirrors.set(source, (mirror = posix.join(folder, (inner ?? "source.rbs").replace(/(^|\/)\./g, "$1"))));
    }
    return mirror;
  };
}

async function matcherFor(places: readonly string[]): Promise<(path: string) => boolean> {
  const bases = places.filter((place) => place !== "").map(canonicalPath);
  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(
    bases.flatMap((base) => [base, `${base}/**`]),
    { nonegate: true },
  );
  return (path) => matches(path) || bases.some((base) => pathWithin(base, path) !== undefined);
}

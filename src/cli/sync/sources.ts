/** Which Ruby files a sync reads, and which of them it acts for. */
import { posix } from "node:path";
import { type Lock, sourcesOf } from "../../sync/lock";
import type { Invocation } from "../command";
import { DEFAULT_FOLDERS, findSources, isMissing } from "../files/find-sources";
import { canonicalPath, mirroredPath, pathWithin } from "../files/paths";
import { statOf } from "../files/walk";
import { Reporter, type Terminal } from "../reporter";

const NOWHERE: Terminal = { write: () => undefined, isInteractive: () => false, elapsed: () => 0 };

/**
 * `selected` has the files that the operands name, and the deleted ones that they would name. `paths` adds the
 * other files that the lock knows, so that a sync of some files finds the same types as a sync of all.
 */
export async function selectSources(
  invocation: Invocation,
  lock: Lock | undefined,
): Promise<{ paths: string[]; selected: Set<string> }> {
  const { operands } = invocation;
  const known = lock ? sourcesOf(lock) : [];
  const deleted = known.filter(isMissing);
  const covered = async (places: readonly string[]): Promise<string[]> =>
    deleted.length === 0 ? [] : deleted.filter(await matcherFor(places));

  // That nothing is left in a place is no error where its files have just been deleted.
  const silent = { ...invocation, reporter: new Reporter(NOWHERE) };
  const findsNothing = async (places: readonly string[]): Promise<boolean> =>
    (await findSources(silent, ".rb", places)).length === 0;
  const searched: string[] = [];
  for (const operand of operands)
    if ((await covered([operand])).length === 0 || !(await findsNothing([operand]))) searched.push(operand);
  // Nor is it in the syncs after that, or the hook would stop the commit that deletes the last file for ever.
  const mayBeEmpty = async (): Promise<boolean> =>
    lock !== undefined && (known.length === 0 || (await covered(DEFAULT_FOLDERS)).length > 0);
  const searches =
    operands.length > 0 ? searched.length > 0 : !((await mayBeEmpty()) && (await findsNothing([])));
  const found = searches ? await findSources(invocation, ".rb", searched) : [];

  return {
    paths: [...new Set([...found, ...known.filter((path) => statOf(path)?.isFile())])].sort(),
    selected: new Set([...found, ...(await covered(operands.length > 0 ? operands : DEFAULT_FOLDERS))]),
  };
}

/** A file outside the working directory is mirrored by its path from the nearest folder that they share. */
export function mirrorInto(folder: string): (source: string) => string {
  const mirrors = new Map<string, string>();
  return (source) => {
    let mirror = mirrors.get(source);
    if (mirror === undefined) {
      const inner =
        mirroredPath(source) ?? mirroredPath(posix.relative(".", source).replace(/^(\.\.\/)+/, ""));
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

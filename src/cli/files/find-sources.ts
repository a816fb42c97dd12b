import { posix } from "node:path";
import { noDefaultSources, noSuchPath, nothingMatches } from "../../diagnostics/cli";
import { defaultSourcesIn } from "../../workspace/analyze";
import type { Invocation } from "../command";
import { EXCLUDE, WITH } from "../options";
import type { Reporter } from "../reporter";
import { canonicalPath, realPath } from "./paths";
import { readProjectFiles } from "./project-files";
import { STANDARD_INPUT } from "./read";
import { type RealPaths, type WalkRules, distinctFiles, isMissing, statOf, walkFolder } from "./walk";

export const DEFAULT_FOLDERS: readonly string[] = ["lib", "app"];
const GLOB_SYNTAX = /[*?[{(]/;

type Matcher = (path: string) => boolean;

interface Search {
  extension: string;
  isExcluded: Matcher;
  reporter: Reporter;
  real: RealPaths;
}

/**
 * The source files that `operands` name, sorted and under their canonical paths; with no operands, those in the
 * default folders. One that matches nothing is reported as an error.
 */
export async function findSources(
  invocation: Invocation,
  extension: ".rb" | ".rbi" = ".rb",
  operands: readonly string[] = invocation.operands,
): Promise<string[]> {
  const { reporter } = invocation;
  const isExcluded = await exclusionMatcher(invocation.get(EXCLUDE));
  const search: Search = { extension, reporter, isExcluded, real: new Map() };
  const found: string[][] = [];
  for (const operand of new Set(operands)) found.push(await expand(operand, search));
  if (operands.length === 0) {
    for (const path of defaultPaths(reporter)) {
      if (statOf(path)?.isDirectory()) found.push(inFolder(path, search));
      else if (path.endsWith(extension) && statOf(path)?.isFile()) found.push([path]);
    }
    if (found.flat().length === 0) reporter.report([noDefaultSources(extension)]);
  }
  return distinctFiles(
    found.flat().filter((path) => !isExcluded(path)),
    search.real,
  );
}

/** The files of `--with` that are not among the sources. `--exclude test` leaves `--with test` its files. */
export async function findEvidence(invocation: Invocation, sources: readonly string[]): Promise<string[]> {
  const found: string[][] = [];
  const real: RealPaths = new Map();
  for (const operand of invocation.get(WITH)) {
    const patterns: string[] = [];
    for (const pattern of invocation.get(EXCLUDE))
      if (!(await exclusionMatcher([pattern]))(canonicalPath(operand))) patterns.push(pattern);
    const isExcluded = await exclusionMatcher(patterns);
    const files = await expand(canonicalPath(operand), {
      extension: ".rb",
      reporter: invocation.reporter,
      isExcluded,
      real,
    });
    found.push(files.filter((path) => !isExcluded(path)));
  }
  if (found.length === 0) return [];
  const own = new Set(sources.map(realPath));
  return distinctFiles(found.flat(), real).filter((path) => !own.has(realPath(path)));
}

/** `lib`, `app`, and the folders and files that the project's configuration adds. */
export function defaultPaths(reporter?: Reporter): string[] {
  const { paths, diagnostics } = defaultSourcesIn(readProjectFiles());
  reporter?.report(diagnostics);
  return [...DEFAULT_FOLDERS, ...paths];
}

/** As in .gitignore, a pattern with no slash matches at any depth, and a folder stands for all in it. */
async function exclusionMatcher(patterns: readonly string[]): Promise<Matcher> {
  if (patterns.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const globs = patterns.flatMap((pattern) => {
    const glob = /\/./.test(pattern) ? canonicalPath(pattern) : `**/${canonicalPath(pattern)}`;
    return [glob, `${glob}/**`];
  });
  const matches = picomatch(globs, { dot: true, nonegate: true });
  // `**` never matches `..`, so a path outside the working directory is tried without it too.
  return (path) => matches(path) || matches(path.replace(/^(\.\.\/)+/, ""));
}

async function expand(operand: string, search: Search): Promise<string[]> {
  if (operand === STANDARD_INPUT) return [operand];
  const path = canonicalPath(operand);
  const exists = operand !== "" && !isMissing(path);
  if (exists && !statOf(path)?.isDirectory()) return [path];
  const isPattern = !exists && GLOB_SYNTAX.test(operand);
  const files = exists ? inFolder(path, search) : isPattern ? await matching(path, search) : [];
  if (files.length === 0 && !search.isExcluded(path)) {
    search.reporter.report([
      { ...(exists || isPattern ? nothingMatches(search.extension) : noSuchPath()), path: operand },
    ]);
  }
  return files;
}

function isSkipped(name: string): boolean {
  return name === "vendor" || name === "node_modules" || name.startsWith(".");
}

function inFolder(folder: string, { extension, isExcluded, reporter, real }: Search): string[] {
  const rules: WalkRules = {
    entersFolder: (path, name) => !isSkipped(name) && !isExcluded(path),
    takesFile: (_, name) => name.endsWith(extension) && !isSkipped(name),
  };
  return walkFolder(folder, rules, reporter, real);
}

/** A glob takes source files, and those in the folders that it matches. One such as `*.rake` takes what it says. */
async function matching(
  pattern: string,
  { extension, isExcluded, reporter, real }: Search,
): Promise<string[]> {
  const { default: picomatch } = await import("picomatch");
  const segments = pattern.split("/");
  const baseLength = literalPrefixLength(segments);
  const base = posix.join(pattern.startsWith("/") ? "/" : ".", ...segments.slice(0, baseLength));
  if (!statOf(base)?.isDirectory()) return [];

  const glob = segments.slice(baseLength).join("/");
  const named = new Set(glob.split(/[/{},]/));
  const isAllowed = (name: string): boolean => !isSkipped(name) || named.has(name);
  const namesExtension = posix.basename(glob).includes(".");
  const matches = picomatch(namesExtension ? glob : [glob, `${glob}/**`], { nonegate: true });
  const rules: WalkRules = {
    entersFolder: (path, name) => isAllowed(name) && !isExcluded(path),
    takesFile: (path, name) =>
      (namesExtension || name.endsWith(extension)) && matches(posix.relative(base, path)),
  };
  return walkFolder(base, rules, reporter, real);
}

/** How many leading segments are plain names. A folder that is really called `[id]` is one. */
function literalPrefixLength(segments: readonly string[]): number {
  return segments.findIndex(
    (segment, index) => GLOB_SYNTAX.test(segment) && isMissing(segments.slice(0, index + 1).join("/")),
  );
}

import { join, posix, resolve } from "node:path";
import { linkedOutside, outputExists, outputsSkipped, outsideBase } from "../../diagnostics/cli";
import type { Output } from "../../emit";
import { LOCK_NAME } from "../../sync/lock";
import type { Invocation } from "../command";
import { canonicalPath, foldersAbove, mirroredPath, staysWithin } from "../files/paths";
import { readBytes } from "../files/read";
import { exists, statOf } from "../files/walk";
import { writeFileAtomically } from "../files/write";
import { STUBS } from "../options";
import { writeStandardOutput } from "../streams";
import { FORCE } from "./commands";
import type { Destination } from "./destination";

/** Those that are not asked for are empty. */
export interface Texts {
  single: string;
  perFile: ReadonlyMap<string, string>;
  stubs: string;
}

/** Apart from writing, so that nothing is written before all of it is known to print. */
export function render(invocation: Invocation, { kind }: Destination, output: Output): Texts {
  return {
    single: kind === "folder" ? "" : output.single(),
    perFile: kind === "folder" ? output.perFile() : new Map(),
    stubs: stubsFile(invocation) === undefined ? "" : output.stubs(),
  };
}

export function writeOutput(invocation: Invocation, destination: Destination, texts: Texts): void {
  invocation.reporter.clearProgress();
  if (destination.kind === "folder")
    writeFolder(invocation, destination.path, destination.baseDir, texts.perFile);
  else if (destination.kind === "file") writeNamedFile(invocation, destination.path, texts.single);
  else writeStandardOutput(texts.single);
  const stubs = stubsFile(invocation);
  if (stubs !== undefined) writeStubs(invocation, stubs, texts.stubs);
}

/** In a synced folder, the config's file is sync's. It serves the whole project, which this run may not have read. */
function stubsFile(invocation: Invocation): string | undefined {
  const path = invocation.get(STUBS);
  if (path === undefined || invocation.isOnCommandLine(STUBS)) return path;
  return foldersAbove(resolve(path)).some((folder) => exists(join(folder, LOCK_NAME))) ? undefined : path;
}

function isProtected(invocation: Invocation, path: string): boolean {
  return !invocation.get(FORCE) && statOf(path)?.isFile() === true;
}

function writeNamedFile(invocation: Invocation, path: string, text: string): void {
  if (isProtected(invocation, path)) invocation.reporter.report([{ ...outputExists(), path }]);
  else writeFileAtomically(path, text, invocation.reporter);
}

/** Running the same command twice is no error, but a stubs file that says something else may have been edited. */
function writeStubs(invocation: Invocation, path: string, text: string): void {
  const existing = statOf(path)?.isFile() ? readBytes(path) : undefined;
  const losesNothing = Buffer.isBuffer(existing) && (existing.length === 0 || existing.toString() === text);
  if (losesNothing) writeFileAtomically(path, text, invocation.reporter);
  else writeNamedFile(invocation, path, text);
}

function writeFolder(
  invocation: Invocation,
  folder: string,
  baseDir: string | undefined,
  bySource: ReadonlyMap<string, string>,
): void {
  const { reporter } = invocation;
  const byTarget = new Map<string, string>();
  for (const [source, text] of bySource) {
    const mirrored = mirroredPath(source, baseDir);
    if (mirrored === undefined) {
      reporter.report([{ ...outsideBase(), path: source }]);
      continue;
    }
    // `lib/a.rb` and `app/a.rb` share one target.
    const target = posix.join(canonicalPath(folder), mirrored);
    const earlier = byTarget.get(target);
    byTarget.set(target, earlier ? `${earlier}\n${text}` : text);
  }

  const skipped: string[] = [];
  for (const [path, text] of byTarget) {
    if (!staysWithin(folder, path)) reporter.report([{ ...linkedOutside(), path }]);
    else if (isProtected(invocation, path)) skipped.push(path);
    else writeFileAtomically(path, text, reporter);
  }
  if (skipped.length > 0) reporter.report([{ ...outputsSkipped(skipped.length), path: skipped[0] }]);
}

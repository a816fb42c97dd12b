import { availableParallelism } from "node:os";
import { internalError } from "../diagnostics/cli";
import type { ScannedSource } from "../ruby/parse";
import type { Workspace } from "../workspace";
import type { Invocation } from "./command";
import { NO_GUARD_REGIONS, tuneEngine } from "./engine";
import { findEvidence } from "./files/find-sources";
import { standInFor } from "./files/paths";
import { STANDARD_INPUT, readBytes } from "./files/read";
import { statOf } from "./files/walk";
import { JOBS } from "./options";
import type { SizedFile } from "./workers/pool";

/** Below this much source, starting a worker takes longer than it saves. */
const WORKERS_FROM_BYTES = 2 << 20;
/** The main thread has the larger share of each file, so it could not keep more workers busy. */
const MAX_DEFAULT_JOBS = 3;

/** Reads Ruby files into a workspace, and those of `--with` as evidence. Standard input gets the path `inputName`. */
export async function loadSources(
  invocation: Invocation,
  sources: readonly string[],
  workspace: Workspace,
  inputName: string = STANDARD_INPUT,
): Promise<void> {
  const { reporter } = invocation;
  const evidence = await findEvidence(invocation, sources);
  const paths = [...sources, ...evidence];
  workspace.keepOnly(paths);
  const done = new Set<string>();
  const finish = (path: string): void => reporter.progress("Reading", done.add(path).size, paths.length);
  const read = (path: string): void => {
    const name = path === STANDARD_INPUT ? inputName : path;
    const content = readBytes(path);
    if (Buffer.isBuffer(content)) workspace.set({ path: name, content });
    else workspace.setUnreadable(name, content);
    finish(path);
  };

  // A resident workspace must see the bytes to know them again, so it gets no workers.
  const files = workspace.isResident ? [] : regularFiles(paths);
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (!workspace.isResident) tuneEngine(bytes);
  // A thread that is refused its addresses takes the whole process down.
  const jobs = process.execArgv.includes(NO_GUARD_REGIONS) ? 1 : (invocation.get(JOBS) ?? defaultJobs(bytes));
  const workers = Math.min(jobs - 1, files.length);
  if (workers > 0) {
    const { scanInWorkers } = await import("./workers/pool");
    await scanInWorkers(files, workers, {
      take(path, scanned) {
        if (scanned === null) return;
        const source: ScannedSource = { path, content: scanned.file.text, scanned };
        workspace.set(source);
        finish(path);
      },
      takeUnscanned: read,
      crashed(path, cause) {
        workspace.setUnreadable(path, { ...internalError(cause), path });
        finish(path);
      },
    });
  }
  for (const path of paths) if (!done.has(path)) read(path);
  for (const path of evidence) workspace.markAsEvidence(path);
  reporter.progress("Finding types");
}

/** Workers get no pipe or device: a file with a fault is read again by the main thread. They know of no stand-ins. */
function regularFiles(paths: readonly string[]): SizedFile[] {
  return paths.flatMap((path) => {
    const stats = path === STANDARD_INPUT || standInFor(path) !== path ? undefined : statOf(path);
    return stats?.isFile() ? [{ path, size: stats.size }] : [];
  });
}

function defaultJobs(bytes: number): number {
  return bytes < WORKERS_FROM_BYTES ? 1 : Math.min(availableParallelism(), MAX_DEFAULT_JOBS);
}

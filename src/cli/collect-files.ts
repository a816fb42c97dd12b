import { availableParallelism } from "node:os";
import { collectSource } from "../collect";
import type { FileFacts } from "../collect/facts";
import { internalError } from "../diagnostics/cli";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { ScannedSource } from "../ruby/parse";
import type { Invocation } from "./command";
import { hasIdleCore, tuneEngine } from "./engine";
import { STANDARD_INPUT, readBytes } from "./files/read";
import { statOf } from "./files/walk";
import { JOBS } from "./options";
import type { Task } from "./workers/pool";

/** Below this much source, starting a worker takes longer than it saves. */
const WORKERS_FROM_BYTES = 2 << 20;
/** The main thread has the larger share of each file, so it could not keep more workers busy. */
const MAX_DEFAULT_JOBS = 3;

/**
 * The facts of each file, in the order given. One that cannot be read has none, and an error of its own.
 * Standard input gets the path `inputName`.
 */
export async function collectFiles(
  invocation: Invocation,
  paths: readonly string[],
  inputName: string = STANDARD_INPUT,
): Promise<FileFacts[]> {
  const { reporter } = invocation;
  const collected = new Map<string, FileFacts>();
  const record = (path: string, facts: FileFacts): FileFacts => {
    collected.set(path, facts);
    reporter.progress("Reading", collected.size, paths.length);
    return facts;
  };

  const tasks = tasksFor(paths);
  const bytes = tasks.reduce((sum, { size }) => sum + size, 0);
  tuneEngine(bytes);
  const workers = Math.min((invocation.get(JOBS) ?? defaultJobs(bytes)) - 1, tasks.length);
  if (workers > 0) {
    const { scanInWorkers } = await import("./workers/pool");
    await scanInWorkers(tasks, workers, {
      take(path, scanned) {
        if (scanned === null) return;
        const source: ScannedSource = { path, content: scanned.file.text, scanned };
        record(path, collectSource(source));
      },
      takeUnscanned: (path) => record(path, collectFile(path, path)),
      crashed: (path, cause) => record(path, failed(path, { ...internalError(cause), path })),
    });
  }
  const files = paths.map(
    (path) =>
      collected.get(path) ?? record(path, collectFile(path, path === STANDARD_INPUT ? inputName : path)),
  );
  reporter.progress("Finding types");
  return files;
}

/** Regular files only, since one with a fault is read a second time. */
function tasksFor(paths: readonly string[]): Task[] {
  return paths.flatMap((path) => {
    const stats = path === STANDARD_INPUT ? undefined : statOf(path);
    return stats?.isFile() ? [{ path, size: stats.size }] : [];
  });
}

function defaultJobs(bytes: number): number {
  return bytes < WORKERS_FROM_BYTES || !hasIdleCore()
    ? 1
    : Math.min(availableParallelism(), MAX_DEFAULT_JOBS);
}

function collectFile(path: string, name: string): FileFacts {
  const content = readBytes(path);
  return Buffer.isBuffer(content) ? collectSource({ path: name, content }) : failed(name, content);
}

function failed(path: string, diagnostic: Diagnostic): FileFacts {
  return { ...collectSource({ path, content: "" }), diagnostics: [diagnostic] };
}

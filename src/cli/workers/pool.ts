import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../../package-root";
import { isRecording, noteInput, UNREPEATABLE } from "../files/inputs";
import type { ScanAnswer, ScanRequest } from "./worker";

export interface SizedFile {
  path: string;
  size: number;
}

export interface ScanReceiver {
  take(path: string, answer: ScanAnswer): void;
  crashed(path: string, cause: unknown): void;
  /** Does a file with no worker's help. */
  takeUnscanned(path: string): void;
}

/** How much source a worker may be ahead by. Its trees take about five times as much. */
const WINDOW_BYTES = 512 << 10;

/** As the main thread has. With more, Prism reaches its own limit of depth, and then words an error for each token left. */
const STACK_MEGABYTES = 1;

/** Scans files in worker threads. Those that reach no method of `receiver` are the caller's to do. */
export async function scanInWorkers(
  files: readonly SizedFile[],
  workers: number,
  receiver: ScanReceiver,
): Promise<void> {
  const queue = files.toReversed();
  let isAnswered = false;
  const take: ScanReceiver["take"] = (path, answer) => {
    isAnswered = true;
    receiver.take(path, answer);
  };
  const keepWorking = async (): Promise<void> => {
    while (queue.length > 0) if ((await runWorker(queue, { ...receiver, take })) === "unavailable") return;
  };
  // A worker takes as long to start as a hundred files take here.
  const workMeanwhile = async (): Promise<void> => {
    for (let file; !isAnswered && (file = queue.pop()); await setImmediate())
      receiver.takeUnscanned(file.path);
  };
  await Promise.all([...Array.from({ length: workers }, keepWorking), workMeanwhile()]);
}

/** Feeds one worker from the end of the queue, until that is empty or the worker dies. */
function runWorker(queue: SizedFile[], receiver: ScanReceiver): Promise<"ended" | "unavailable"> {
  return new Promise((resolve) => {
    const worker = startWorker();
    if (worker === undefined) return resolve("unavailable");
    const pending: SizedFile[] = [];
    let pendingBytes = 0;
    let isOnline = false;
    let failure: unknown;

    const refill = (): void => {
      const request: ScanRequest = { paths: [], wantsHashes: isRecording() };
      for (let file; pendingBytes < WINDOW_BYTES && (file = queue.pop()); pendingBytes += file.size) {
        pending.push(file);
        request.paths.push(file.path);
      }
      if (pending.length === 0) void worker.terminate();
      if (request.paths.length > 0) worker.postMessage(request);
    };

    worker.on("online", () => (isOnline = true));
    worker.on("error", (cause) => (failure = cause));
    worker.on("message", (answer: ScanAnswer) => {
      const file = pending.shift();
      if (file === undefined) return;
      if (answer) noteInput("content", file.path, () => answer.hash ?? UNREPEATABLE);
      receiver.take(file.path, answer);
      pendingBytes -= file.size;
      if (pendingBytes <= WINDOW_BYTES / 2) refill();
    });
    // Node delivers all that a worker has sent before this, so it died on the first file that has no answer.
    worker.on("exit", (code) => {
      const culprit = isOnline ? pending.shift() : undefined;
      if (culprit) {
        noteInput("content", culprit.path, () => UNREPEATABLE);
        receiver.crashed(culprit.path, failure ?? `its thread ended with code ${code}`);
      }
      queue.push(...pending.reverse());
      resolve(isOnline ? "ended" : "unavailable");
    });
    refill();
  });
}

function startWorker(): Worker | undefined {
  try {
    // With streams of its own: joining them to ours would make our pipes non-blocking, and writing to them slow.
    return new Worker(join(PACKAGE_ROOT, "dist/worker.js"), {
      stdout: true,
      stderr: true,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
  } catch {
    // The system allows no further thread.
    return undefined;
  }
}

import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../../package-root";
import type { Answer, Request } from "./worker";

export interface Task {
  path: string;
  size: number;
}

export interface Consumer {
  /** The answer's tree is valid only during the call. */
  take(path: string, answer: Answer): void;
  crashed(path: string, cause: unknown): void;
  /** Does a file with no worker's help. */
  takeUnscanned(path: string): void;
}

/** How much source a worker may be ahead by. Its trees take about twenty times as much. */
const WINDOW_BYTES = 512 << 10;

/** Scans files in worker threads. Those that reach no method of `consumer` are the caller's to do. */
export async function scanInWorkers(
  tasks: readonly Task[],
  workers: number,
  consumer: Consumer,
): Promise<void> {
  const queue = tasks.toReversed();
  let isAnswered = false;
  const take: Consumer["take"] = (path, answer) => {
    isAnswered = true;
    consumer.take(path, answer);
  };
  const keepWorking = async (): Promise<void> => {
    while (queue.length > 0) if ((await runWorker(queue, { ...consumer, take })) === "unavailable") return;
  };
  // A worker takes as long to start as a hundred files take here.
  const workMeanwhile = async (): Promise<void> => {
    for (let task; !isAnswered && (task = queue.pop()); await setImmediate())
      consumer.takeUnscanned(task.path);
  };
  await Promise.all([...Array.from({ length: workers }, keepWorking), workMeanwhile()]);
}

/** Feeds one worker from the end of the queue, until that is empty or the worker dies. */
function runWorker(queue: Task[], consumer: Consumer): Promise<"ended" | "unavailable"> {
  return new Promise((resolve) => {
    const worker = startWorker();
    if (worker === undefined) return resolve("unavailable");
    const pending: Task[] = [];
    let pendingBytes = 0;
    let finished = 0;
    let isOnline = false;
    let failure: unknown;

    const refill = (): void => {
      const request: Request = { finished, paths: [] };
      for (let task; pendingBytes < WINDOW_BYTES && (task = queue.pop()); pendingBytes += task.size) {
        pending.push(task);
        request.paths.push(task.path);
      }
      if (pending.length === 0) void worker.terminate();
      if (request.paths.length === 0) return;
      worker.postMessage(request);
      finished = 0;
    };

    worker.on("online", () => (isOnline = true));
    worker.on("error", (cause) => (failure = cause));
    worker.on("message", (answer: Answer) => {
      const task = pending.shift();
      if (task === undefined) return;
      consumer.take(task.path, answer);
      finished++;
      pendingBytes -= task.size;
      if (pendingBytes <= WINDOW_BYTES / 2) refill();
    });
    // Node delivers all that a worker has sent before this, so it died on the first file that has no answer.
    worker.on("exit", (code) => {
      const culprit = isOnline ? pending.shift() : undefined;
      if (culprit) consumer.crashed(culprit.path, failure ?? `its thread ended with code ${code}`);
      queue.push(...pending.reverse());
      resolve(isOnline ? "ended" : "unavailable");
    });
    refill();
  });
}

function startWorker(): Worker | undefined {
  try {
    // With streams of its own: joining them to ours would make our pipes non-blocking, and writing to them slow.
    return new Worker(join(PACKAGE_ROOT, "dist/worker.js"), { stdout: true, stderr: true });
  } catch {
    // The system allows no further thread.
    return undefined;
  }
}

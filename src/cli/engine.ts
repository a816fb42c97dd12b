import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, constants, cpus, getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

const MIB = 1 << 20;

/** V8 complains on standard error of a flag that it does not know, so later versions are left as they are. */
const LAST_TUNED_NODE = 24;

/** Enough to yield to the main thread, and not so much that they starve if the machine gets busy. */
const HELPER_NICENESS = 10;

/** Counted before V8's own threads have work. */
const RUNNING_AT_START = countRunningThreads();

let idleCore: boolean | undefined;

interface Tuning {
  flag: string;
  /** It holds for inputs from one size up to another. */
  from?: number;
  below?: number;
  lastNode?: number;
}

/** V8's defaults suit a server that runs for days. */
const TUNINGS: readonly Tuning[] = [
  // Inlining our mutually recursive walks doubles the compiler's work, and a run never wins that back.
  { flag: "--no-turbo-inlining" },
  // Inlined array methods are thrown away whenever they meet another kind of array.
  { flag: "--no-turbo-inline-array-builtins" },
  // Optimizing Prism's lexer would take longer than the whole run, whose exit would wait for it.
  { flag: "--wasm-tiering-budget=2000000000", below: 12 * MIB },
  // Nearly every function will be hot, so interpreting it first is time lost.
  { flag: "--always-sparkplug", from: MIB },
  // Most of what is allocated lives to the end, so a small nursery only copies it more often.
  { flag: "--semi-space-growth-factor=16", from: MIB },
  // For the same reason, a full collection finds little to free.
  { flag: "--heap-growing-percent=1000", from: MIB, below: 16 * MIB },
  // In the largest runs, that little is worth some time.
  { flag: "--heap-growing-percent=100", from: 16 * MIB },
];

/** Where the compiler takes its time from the main thread, only the hottest functions repay it. Ten times the default. */
const OPTIMIZE_LESS: Tuning = { flag: "--interrupt-budget=675840", lastNode: 20 };

/** Fits V8 to a run over this much source. It changes time and memory only. */
export function tuneEngine(sourceBytes: number): void {
  const isLong = sourceBytes >= MIB;
  const isCrowded = isLong && !hasIdleCore();
  const node = parseInt(process.versions.node);
  const tunings = isCrowded ? [...TUNINGS, OPTIMIZE_LESS] : TUNINGS;
  for (const { flag, from = 0, below = Infinity, lastNode = LAST_TUNED_NODE } of tunings) {
    if (node <= lastNode && sourceBytes >= from && sourceBytes < below) setFlagsFromString(flag);
  }
  if (isLong && !isCrowded && process.platform === "linux") putHelperThreadsLast();
}

/** The lower of two counts, since either may catch a passing thread. In a container they and `cpus()` are the host's. */
export function hasIdleCore(): boolean {
  return (idleCore ??=
    availableParallelism() > 1 && Math.min(RUNNING_AT_START, countRunningThreads()) < cpus().length);
}

/** Of the whole machine, this one included. Only Linux tells. */
function countRunningThreads(): number {
  try {
    return Number(/(\d+)\//.exec(readFileSync("/proc/loadavg", "latin1"))?.[1] ?? 1);
  } catch {
    return 1;
  }
}

/**
 * Node starts four threads for V8's compiler and collector, however few the cores, and they would push the main
 * thread off its own. Only Linux gives each thread a priority. With no core idle they would starve, and a collection
 * waits for them.
 */
function putHelperThreadsLast(): void {
  try {
    const lower = Math.min(getPriority() + HELPER_NICENESS, constants.priority.PRIORITY_LOW);
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) setPriority(thread, lower);
  } catch {
    // A sandbox may refuse, which only costs time.
  }
}

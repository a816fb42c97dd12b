import { setFlagsFromString } from "node:v8";

const MIB = 1 << 20;

/** V8 complains on standard error of a flag that it does not know, so later versions are left as they are. */
const LAST_TUNED_NODE = 24;

/** V8's defaults suit a server that runs for days. Each flag holds for inputs from one size up to another. */
const TUNINGS: readonly { flag: string; from: number; below: number }[] = [
  // Inlining our mutually recursive walks doubles the compiler's work, and a run never wins that back.
  { flag: "--no-turbo-inlining", from: 0, below: Infinity },
  // Optimizing Prism's lexer would take longer than the whole run, whose exit would wait for it.
  { flag: "--wasm-tiering-budget=2000000000", from: 0, below: MIB },
  // Nearly every function will be hot, so interpreting it first is time lost.
  { flag: "--always-sparkplug", from: MIB, below: Infinity },
  // Otherwise the heap may grow to four times what is live.
  { flag: "--heap-growing-percent=25", from: 16 * MIB, below: Infinity },
];

/** Fits V8 to a run over this much source. It changes time and memory only. */
export function tuneEngine(sourceBytes: number): void {
  if (parseInt(process.versions.node) > LAST_TUNED_NODE) return;
  for (const { flag, from, below } of TUNINGS) {
    if (sourceBytes >= from && sourceBytes < below) setFlagsFromString(flag);
  }
}

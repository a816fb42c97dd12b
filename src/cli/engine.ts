/** V8's defaults suit a server that runs for days. Each flag here saves 5% or more; see docs/measurements.md. */
import { setFlagsFromString } from "node:v8";

/** V8 complains on standard error of a flag that it does not know, so later versions are left as they are. */
const LAST_TUNED_NODE = 24;
const LAST_NODE_WITH_INTERRUPT_BUDGET = 20;

/** From this much source on, optimizing Prism's lexer pays for itself. */
const OPTIMIZE_PRISM_FROM_BYTES = 12 << 20;

/** A process has this flag where its addresses are limited: see memory-limit.ts. */
export const NO_GUARD_REGIONS = "--disable-wasm-trap-handler";

/** Fits V8 to a single run over this much source. It changes time and memory only. */
export function tuneEngine(sourceBytes: number): void {
  const node = parseInt(process.versions.node);
  if (node > LAST_TUNED_NODE) return;
  // Most functions get warm and few get hot, and only the hot ones repay being optimized.
  if (node <= LAST_NODE_WITH_INTERRUPT_BUDGET) setFlagsFromString("--interrupt-budget=400000");
  // Inlining our mutually recursive walks doubles the compiler's work, and a run never wins that back.
  setFlagsFromString("--no-turbo-inlining");
  if (sourceBytes < OPTIMIZE_PRISM_FROM_BYTES) setFlagsFromString("--wasm-tiering-budget=2000000000");
}

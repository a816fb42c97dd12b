import { setFlagsFromString } from "node:v8";

/** Below this much source, optimizing Prism's lexer takes longer than the whole run, whose exit would wait for it. */
const OPTIMIZE_PRISM_FROM_BYTES = 1 << 20;

/** V8 complains on standard error of a flag that it does not know, so later versions are left as they are. */
const LAST_TUNED_NODE = 24;

const FOR_SMALL_INPUT = ["--wasm-tiering-budget=2000000000"];

/** V8's defaults suit a server that runs for days. Inlining doubles its compile time, which a run never wins back. */
const FOR_ANY_INPUT = ["--no-turbo-inlining"];

/** Fits V8 to a run over this much source. It changes the speed only. */
export function tuneEngine(sourceBytes: number): void {
  if (parseInt(process.versions.node) > LAST_TUNED_NODE) return;
  const flags = [...FOR_ANY_INPUT, ...(sourceBytes < OPTIMIZE_PRISM_FROM_BYTES ? FOR_SMALL_INPUT : [])];
  for (const flag of flags) setFlagsFromString(flag);
}

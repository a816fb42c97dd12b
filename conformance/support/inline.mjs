/** The real readers of inline RBS. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { besideJudges, programOf, ruby } from "./gems.mjs";
import { outputOf, ROOT, runCli, scratch } from "./process.mjs";

export const RBS_INLINE = "rbs-inline:0.14.0";

/** Runs rbs-inline on all the Ruby files in `lib`, and writes their signatures to `output`. */
export async function runRbsInline(lib, output) {
  const env = await besideJudges("rbs-inline", [RBS_INLINE]);
  const args = ["--opt-out", `--output=${output}`, "--base=.", "."];
  await outputOf(ruby([...programOf("rbs-inline"), ...args], { cwd: lib, env }));
}

/** Runs tools/read-inline. */
export function readWithRbs4(...args) {
  return ruby([join(ROOT, "conformance/tools/read-inline"), ...args]);
}

/** A scratch project whose `lib` is a copy of this one. `cli` runs rbs-proto in it. */
export function copyOf(lib, ...names) {
  const root = scratch(...names);
  cpSync(lib, join(root, "lib"), { recursive: true, dereference: true });
  return {
    root,
    lib: join(root, "lib"),
    cli: (...args) => runCli([...args, "--no-collection"], { cwd: root }),
  };
}

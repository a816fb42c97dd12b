/** The real readers of inline RBS. They are loaded by path, since RubyGems refuses rbs 4 on Ruby 3.1. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { RBS_4 } from "../pins.mjs";
import { folderIn, installGems, loadPathOf } from "./gems.mjs";
import { outputOf, ROOT, run, runCli, scratch } from "./process.mjs";

export const RBS_INLINE = "rbs-inline:0.14.0";

async function rbs4LoadPath() {
  return loadPathOf(await installGems("rbs4", RBS_4), RBS_4);
}

/** Runs rbs-inline on all the Ruby files in `lib`, and writes their signatures to `output`. */
export async function runRbsInline(lib, output) {
  const own = folderIn(await installGems("rbs-inline", [RBS_INLINE]), RBS_INLINE);
  const program = [...(await rbs4LoadPath()), "-I", join(own, "lib"), join(own, "exe/rbs-inline")];
  await outputOf(run("ruby", [...program, "--opt-out", `--output=${output}`, "--base=.", "."], { cwd: lib }));
}

/** Runs tools/read-inline. */
export async function readWithRbs4(...args) {
  return run("ruby", [...(await rbs4LoadPath()), join(ROOT, "conformance/tools/read-inline"), ...args]);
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

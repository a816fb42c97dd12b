import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ruby } from "./gems.mjs";
import { outputOf } from "./process.mjs";

/** Writes a Gemfile, and has the real Bundler lock it to the installed gems. */
export async function lockBundle(cwd, lines, env) {
  writeFileSync(join(cwd, "Gemfile"), lines.map((line) => `${line}\n`).join(""));
  await outputOf(ruby(["-e", 'load Gem.bin_path("bundler", "bundle")', "lock", "--local"], { cwd, env }));
}

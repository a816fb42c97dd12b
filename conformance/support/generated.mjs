import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, runCli } from "./process.mjs";

/** Runs `rb` or `rbi` on annotations alone. Writes `ours.rbs` and its stubs into `folder`, and resolves to the former. */
export async function generateFromAnnotations(command, sources, folder) {
  const infer = command === "rb" ? ["--infer", "off"] : [];
  const args = [command, ...sources, ...infer, "--no-collection", "--stubs", join(folder, "stubs.rbs")];
  const path = join(folder, "ours.rbs");
  writeFileSync(path, await outputOf(runCli(args, { cwd: folder })));
  return path;
}

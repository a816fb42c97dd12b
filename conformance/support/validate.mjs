import { readFileSync, statSync } from "node:fs";
import { filesUnder } from "./corpus.mjs";
import { rbs } from "./gems.mjs";

/** rbs is started some 700 times, and a heap that need not grow saves a sixth of each run. */
const ROOMY_HEAP = {
  RUBY_GC_HEAP_0_INIT_SLOTS: "600000",
  RUBY_GC_HEAP_1_INIT_SLOTS: "300000",
  RUBY_GC_HEAP_2_INIT_SLOTS: "200000",
  // What Ruby 3.1 reads in their place.
  RUBY_GC_HEAP_INIT_SLOTS: "1000000",
};

/** The libraries that the `# rbs libraries:` lines of some files or folders name. */
export function librariesOf(paths) {
  const files = paths.flatMap((path) => (statSync(path).isDirectory() ? filesUnder(path, ".rbs") : [path]));
  const lines = files.map((file) => /^# rbs libraries: (.*)/.exec(readFileSync(file, "utf8"))?.[1]);
  return [...new Set(lines.flatMap((line) => line?.split(" ") ?? []))];
}

/** Resolves to what the real `rbs validate` says against some files or folders: empty where they load. */
export async function complaintsAbout(paths, majors = [3, 4], whichRuby) {
  const args = [
    ...librariesOf(paths).flatMap((name) => ["-r", name]),
    ...paths.flatMap((path) => ["-I", path]),
  ];
  let complaints = "";
  for (const major of majors) {
    const { status, stdout, stderr } = await rbs(major, ["--no-collection", ...args, "validate"], {
      env: ROOMY_HEAP,
      whichRuby,
    });
    const said = (stdout + stderr).trim();
    if (status !== 0 || said)
      complaints += `rbs ${major}: ${said.slice(0, 1500) || `exit status ${status}`}\n`;
  }
  return complaints;
}

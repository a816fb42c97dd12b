/** The output depends on the sources alone: not on the order of arguments, the locale or the number of jobs. */
import { createHash } from "node:crypto";
import { relative } from "node:path";
import { corpus, filesUnder, mapInPairs, runCli } from "../support/index.mjs";

const digest = (text) => createHash("sha256").update(text).digest("hex");

export default async function check(report) {
  const libraries = await corpus();
  const results = await mapInPairs(libraries, async ({ name, lib }) => {
    const files = filesUnder(lib).map((path) => relative(lib, path));
    const shuffled = files.toSorted((a, b) => (digest(a) < digest(b) ? -1 : 1));
    const first = await runCli(["rb", "--jobs", "1", ...files], { cwd: lib, env: { LC_ALL: "C" } });
    const second = await runCli(["rb", "--jobs", "3", ...shuffled], {
      cwd: lib,
      env: { LC_ALL: "tr_TR.UTF-8" },
    });
    return first.stdout !== "" && first.stdout === second.stdout && first.stderr === second.stderr
      ? ""
      : name;
  });
  const differing = results.filter(Boolean);
  report(
    "shuffled arguments, another locale, more jobs",
    differing.length === 0,
    differing.join(" ") || `${libraries.length} libraries alike`,
  );
}

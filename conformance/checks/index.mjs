/** The committed index is what its script makes of the pinned gems, and each library in it loads. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, rbs, ROOT, run, scratch } from "../support/index.mjs";

export default async function check(report) {
  const committed = join(ROOT, "data");
  const fresh = scratch("index");
  await outputOf(run(process.execPath, ["scripts/build-index.mjs", fresh]));
  const [ours, theirs] = [committed, fresh].map(
    (folder) => new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")])),
  );
  const stale = [...new Set([...ours.keys(), ...theirs.keys()])].filter(
    (name) => ours.get(name) !== theirs.get(name),
  );
  report("data/ equals a fresh build", stale.length === 0, stale.join(" ") || `${ours.size} files`);

  const { libraries } = JSON.parse(ours.get("libraries.json"));
  for (const major of [3, 4]) {
    const known = libraries.filter(({ loadedThrough }) => major === 4 || !loadedThrough);
    const flags = known.flatMap(({ name }) => ["-r", name]);
    const { status, stdout, stderr } = await rbs(major, ["--no-collection", ...flags, "validate"]);
    report(`all ${known.length} libraries load together in rbs ${major}`, status === 0, stdout + stderr);
  }
}

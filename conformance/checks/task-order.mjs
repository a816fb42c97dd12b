/** Inference gives the same bytes in whatever order its solver runs its tasks. */
import { readFileSync } from "node:fs";
import { corpus, filesUnder, loadTestSupport } from "../support/index.mjs";

export default async function check(report) {
  const { collect, outputOf } = loadTestSupport("orders");
  const libraries = await corpus();
  const differing = { safe: [], calls: [] };
  for (const [index, { name, lib }] of libraries.entries()) {
    const files = filesUnder(lib).map((path) => collect({ path, content: readFileSync(path) }));
    for (const [level, names] of Object.entries(differing)) {
      if (outputOf(files, level) !== outputOf(files, level, index + 1)) names.push(name);
    }
  }
  for (const [level, names] of Object.entries(differing)) {
    report(
      `shuffled tasks, ${level}`,
      names.length === 0,
      names.join(" ") || `${libraries.length} libraries alike`,
    );
  }
}

/** Our reader of Prism's serialization against the stock deserializer, on the whole corpus. */
import { readFileSync } from "node:fs";
import { loadPrism } from "@ruby/prism";
import { corpus, filesUnder, loadTestSupport } from "../support/index.mjs";

export default async function check(report) {
  const { disagreements } = loadTestSupport("prism-agreement");
  const parse = await loadPrism();

  const files = (await corpus()).flatMap(({ lib }) => filesUnder(lib));
  const seen = new Set();
  const found = files.flatMap((file) => {
    const text = readFileSync(file, "utf8");
    // `encoding: false` makes the stock parser ignore magic comments, as ours does.
    return disagreements(text, parse(Buffer.from(text), { encoding: false }), seen).map(
      (line) => `${file}: ${line}`,
    );
  });
  const summary = `${found.length} differences in ${files.length} files with ${seen.size} types of node`;
  report("agrees with the stock reader", found.length === 0, [summary, ...found.slice(0, 10)].join("\n"));
}

/** On the corpus we declare all that `rbs prototype rb` does, except where it is wrong in a way that we can name. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpus, filesUnder, mapInPairs, outputOf, ROOT, ruby, runCli, scratch } from "../support/index.mjs";

export default async function check(report) {
  const folder = scratch("peer-coverage");
  const disputed = new Set();
  const inputs = await mapInPairs(await corpus(), async ({ name, lib }) => {
    const [generated, list] = [join(folder, `${name}.rbs`), join(folder, `${name}.txt`)];
    // By name, since the walk of a folder leaves out `vendor`.
    const files = filesUnder(lib);
    const { stdout, stderr } = await runCli([
      "rb",
      "--no-collection",
      "--infer",
      "off",
      "--no-comments",
      ...files,
    ]);
    for (const [, key] of stderr.matchAll(/declare (\S+) differently.*\[rbs-versions-differ\]/g))
      disputed.add(key);
    writeFileSync(generated, stdout);
    writeFileSync(list, files.join("\n"));
    return [generated, list];
  });
  const output = await outputOf(ruby([join(ROOT, "conformance/tools/peer-coverage"), ...inputs.flat()]));
  writeFileSync(join(folder, "exceptions.txt"), output);

  const lines = output.trim().split("\n");
  const total = Number(lines.pop());
  const byReason = new Map([["unexplained", []]]);
  for (const [key, found] of lines.map((line) => line.split("\t"))) {
    const reason = disputed.has(key)
      ? "only one of rbs 3 and 4 ships it, and that one rejects a second"
      : found;
    byReason.set(reason, [...(byReason.get(reason) ?? []), key]);
  }
  for (const [reason, keys] of byReason) {
    const passed = reason !== "unexplained" || (keys.length === 0 && total > 0);
    report(
      `left out, ${reason}`,
      passed,
      `${keys.length} of ${total} ${keys.slice(0, passed ? 2 : 40).join(" ")}`,
    );
  }
}

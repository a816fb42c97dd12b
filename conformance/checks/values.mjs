/**
 * While a library's own tests run, its parameters, results and variables must hold what we declare.
 * Each slot's verdict is left in `tmp/conformance/values/`. `LIBRARIES="money liquid"` adds a group, bound by the aims.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { mapInPairs, outputOf, ROOT, ruby, runCli, scratch } from "../support/index.mjs";
import { observe } from "../support/suites.mjs";

/** For each level, the most slots that should be contradicted, in percent. */
const AIMS = { safe: 2, calls: 3 };
const LEVELS = Object.keys(AIMS);

/**
 * For each level, the most slots that may be contradicted, in percent, and the fewest that must be typed and seen.
 * They are just short of what is measured. The last two groups miss the aims; docs/measurements.md says why.
 */
const GROUPS = [
  { libraries: ["rake", "rubyzip", "kramdown", "minitest"], safe: [1.4, 750], calls: [2.5, 1005] },
  { libraries: ["addressable"], safe: [0.5, 215], calls: [0.5, 215] },
  { libraries: ["tzinfo", "public_suffix", "mustache", "chronic"], safe: [2.8, 545], calls: [5.1, 790] },
  { libraries: ["yard"], safe: [11, 1400], calls: [10.6, 1460] },
];

function figureOf(verdicts) {
  const wrong = verdicts.filter((line) => line.startsWith("wrong")).length;
  return { text: `${wrong} of ${verdicts.length}`, percent: (100 * wrong) / verdicts.length };
}

function byKind(verdicts) {
  return ["parameter", "result", "variable"]
    .map((kind) => `${kind}s ${figureOf(verdicts.filter((line) => line.split(" ")[1] === kind)).text}`)
    .join(", ");
}

async function verdictsOf(name) {
  const { lib, seen } = await observe(name);
  const folder = scratch("values", name);
  const verdicts = {};
  for (const level of LEVELS) {
    const signatures = join(folder, `${level}.rbs`);
    await outputOf(runCli(["rb", lib, "--infer", level, "-o", signatures], { cwd: folder }));
    const text = await outputOf(ruby([join(ROOT, "conformance/tools/contradicted"), seen, signatures]));
    writeFileSync(join(folder, `${level}.txt`), text);
    verdicts[level] = text.split("\n").filter(Boolean);
  }
  return verdicts;
}

export default async function check(report) {
  const added = process.env.LIBRARIES?.split(" ");
  const groups = [
    ...GROUPS,
    ...(added ? [{ libraries: added, safe: [AIMS.safe, 1], calls: [AIMS.calls, 1] }] : []),
  ];
  const names = [...new Set(groups.flatMap(({ libraries }) => libraries))];
  const results = await mapInPairs(names, verdictsOf);
  for (const group of groups) {
    for (const level of LEVELS) {
      const [mostWrong, leastSeen] = group[level];
      const all = group.libraries.flatMap((name) => results[names.indexOf(name)][level]);
      const { text, percent } = figureOf(all);
      const detail = `${text} slots contradicted, ${percent.toFixed(1)}% (${byKind(all)})`;
      report(
        `${group.libraries.join(", ")} at ${level}`,
        percent <= mostWrong && all.length >= leastSeen,
        detail,
        percent > AIMS[level] ? `${AIMS[level]}%` : "",
      );
    }
  }
}

/** Compares inferred types with signatures that a library's authors wrote, which the generator does not get to see. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { RBS_VERSION } from "../pins.mjs";
import {
  corpus,
  judgesEnv,
  librariesOf,
  outputOf,
  ROOT,
  ruby,
  runCli,
  scratch,
  unpackGem,
} from "../support/index.mjs";

const STANDARD = ["logger", "optparse", "ipaddr", "pstore", "resolv", "erb", "fileutils"];

/** `targets` gives for each level the least percentage of right slots, and the greatest of wrong ones among the typed. */
async function subjects() {
  const rbs = join((await judgesEnv()).GEM_HOME, "gems", `rbs-${RBS_VERSION}`);
  const { lib } = (await corpus()).find(({ name }) => name === "stdlib");
  const heldOut = await unpackGem("httpx", "1.4.0");
  return [
    {
      name: "rbs",
      sources: [join(rbs, "lib")],
      references: [join(rbs, "sig")],
      hidden: ["rbs"],
      targets: { safe: [20, 2], calls: [40, 4] },
    },
    {
      name: "stdlib",
      sources: STANDARD.flatMap((name) => [join(lib, `${name}.rb`), join(lib, name)]).filter(existsSync),
      references: STANDARD.map((name) => join(rbs, "stdlib", name)),
      hidden: STANDARD,
      targets: { safe: [35, 2], calls: [50, 4] },
      // The target of 2% is missed where Ruby contradicts the reference; see docs/measurements.md. This stops a slide.
      reached: { safe: 2.7 },
    },
    // No rule was tuned on this one, so it has no target: it shows what to expect of unseen code.
    {
      name: "httpx",
      sources: [join(heldOut, "lib")],
      references: [join(heldOut, "sig")],
      hidden: [],
      targets: { safe: [0, 100], calls: [0, 100] },
    },
  ];
}

export default async function (report) {
  for (const { name, sources, references, hidden, targets, reached = {} } of await subjects()) {
    const folder = scratch("agreement", name);
    for (const [level, [leastRight, mostWrong]] of Object.entries(targets)) {
      const output = join(folder, `${level}.rbs`);
      await outputOf(runCli(["rb", ...sources, "--infer", level, "-o", output], { cwd: folder }));
      const leaked = librariesOf([output]).filter((library) => hidden.includes(library));
      const score = await outputOf(ruby([join(ROOT, "conformance/tools/agreement"), output, ...references]));
      const [right, wrong] = score.match(/[\d.]+(?=%)/g).map(Number);
      const detail = leaked.length > 0 ? `the generator saw the signatures of ${leaked.join(", ")}` : score;
      const label = `${name}, ${level}${wrong > mostWrong ? ` (misses the target of ${mostWrong}% wrong)` : ""}`;
      report(
        label,
        leaked.length === 0 && right >= leastRight && wrong <= (reached[level] ?? mostWrong),
        detail,
      );
    }
  }
}

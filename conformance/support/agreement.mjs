/** Libraries whose authors wrote signatures, and the score against those. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { RBS_VERSION } from "../pins.mjs";
import { corpus } from "./corpus.mjs";
import { judgesEnv, ruby, unpackGem } from "./gems.mjs";
import { outputOf, ROOT } from "./process.mjs";

const STANDARD = ["logger", "optparse", "ipaddr", "pstore", "resolv", "erb", "fileutils"];

/** `targets` gives for each level the least percentage of right slots, and the greatest of wrong ones among the typed. */
export async function agreementSubjects() {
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

export function agreementOf(generated, references) {
  return outputOf(ruby([join(ROOT, "conformance/tools/agreement"), generated, ...references]));
}

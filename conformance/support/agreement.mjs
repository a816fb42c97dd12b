/** Libraries whose authors wrote signatures, and the score against those. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { RBS_VERSIONS } from "../pins.mjs";
import { corpus } from "./corpus.mjs";
import { ruby, unpackGem } from "./gems.mjs";
import { outputOf, ROOT } from "./process.mjs";

const STANDARD = ["logger", "optparse", "ipaddr", "pstore", "resolv", "erb", "fileutils"];

/**
 * `targets` gives for each level the least percentage of right slots, and the greatest of wrong ones among the typed.
 * Each is just short of what docs/measurements.md records.
 */
export async function agreementSubjects() {
  const rbs = await unpackGem("rbs", RBS_VERSIONS[4]);
  const { lib } = (await corpus()).find(({ name }) => name === "stdlib");
  const heldOut = await unpackGem("httpx", "1.4.0");
  return [
    {
      name: "rbs",
      sources: [join(rbs, "lib")],
      references: [join(rbs, "sig")],
      hidden: ["rbs"],
      targets: { safe: [24, 0.4], calls: [41, 0.3] },
    },
    {
      name: "stdlib",
      sources: STANDARD.flatMap((name) => [join(lib, `${name}.rb`), join(lib, name)]).filter(existsSync),
      references: STANDARD.map((name) => join(rbs, "stdlib", name)),
      hidden: STANDARD,
      targets: { safe: [41, 0.3], calls: [50.5, 2] },
    },
    {
      name: "httpx",
      sources: [join(heldOut, "lib")],
      references: [join(heldOut, "sig")],
      hidden: [],
      targets: { safe: [25, 1], calls: [29, 1] },
    },
  ];
}

export function agreementOf(generated, references, ...flags) {
  return outputOf(ruby([join(ROOT, "conformance/tools/agreement"), ...flags, generated, ...references]));
}

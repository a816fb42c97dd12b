/** Libraries whose authors wrote signatures, and the score against those. */
import { join } from "node:path";
import { ruby, unpackGem } from "./gems.mjs";
import { outputOf, ROOT } from "./process.mjs";

/** The inputs are pinned apart from the judges, so that a new Ruby or rbs changes no figure by changing what is read. */
const RBS = "3.10.4";
const STANDARD = {
  logger: "1.5.0",
  optparse: "0.2.0",
  ipaddr: "1.2.4",
  pstore: "0.1.1",
  resolv: "0.2.1",
  erb: "2.2.3",
  fileutils: "1.6.0",
};

export const standardLibrary = async (name) => join(await unpackGem(name, STANDARD[name]), "lib");

/**
 * `targets` gives for each level the least percentage of right slots, and the greatest of wrong ones among the typed.
 * Each is just short of what docs/measurements.md records.
 */
export async function agreementSubjects() {
  const rbs = await unpackGem("rbs", RBS);
  const standard = Object.keys(STANDARD);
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
      sources: await Promise.all(standard.map(standardLibrary)),
      references: standard.map((name) => join(rbs, "stdlib", name)),
      hidden: standard,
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

/** Popular gems outside the corpus pass the real `rbs validate`. No rule was written with one of them in view. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { OTHER_GEMS } from "../pins.mjs";
import { mapInPairs, unpackGem } from "../support/index.mjs";
import { faultsInLoading, reportLoading } from "../support/loading.mjs";

export default async function check(report) {
  const results = await mapInPairs(OTHER_GEMS, async (pin) => {
    const [name, version] = pin.split(":");
    const root = await unpackGem(name, version);
    const faults = await faultsInLoading(name, existsSync(join(root, "lib")) ? join(root, "lib") : root);
    return faults && `\n${name}: ${faults}`;
  });
  reportLoading(report, "other gems", results);
}

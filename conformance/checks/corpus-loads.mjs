/** Every corpus library passes the real `rbs validate`: as one file and as many, and at each level of inference. */
import { corpus, mapInPairs } from "../support/index.mjs";
import { faultsInLoading, reportLoading } from "../support/loading.mjs";

const FORMS = [
  { label: "one file" },
  { label: "--out-dir", perFile: true },
  { label: "--infer calls", args: ["--infer", "calls"] },
  { label: "--infer off", args: ["--infer", "off"], majors: [4] },
];

export default async function check(report) {
  const libraries = await corpus();
  for (const { label, ...form } of FORMS) {
    const results = await mapInPairs(libraries, async ({ name, lib }) => {
      const faults = await faultsInLoading(name, lib, form);
      return faults && `\n${name}: ${faults}`;
    });
    reportLoading(report, label, results);
  }
}

/** Every snapshot passes the real `rbs validate`, beside the signatures of its fixture. */
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { complaintsAbout, filesUnder, mapInPairs, ROOT } from "../support/index.mjs";
import { reportLoading } from "../support/loading.mjs";

export default async function check(report) {
  const snapshots = filesUnder(join(ROOT, "snapshots"), ".rbs");
  const results = await mapInPairs(snapshots, async (snapshot) => {
    const name = relative(join(ROOT, "snapshots"), snapshot).replace(/\.rbs$/, "");
    const fixture = join(ROOT, "fixtures", name);
    const sources = existsSync(fixture)
      ? filesUnder(fixture)
      : [`${fixture}.rb`, `${fixture}.rbi`].filter(existsSync);
    const needsRbs4 = sources.some((path) =>
      /^# options: .*"rbsVersion": 4/.test(readFileSync(path, "utf8")),
    );
    // A file named own.rbs describes the fixture's own code, so the snapshot takes its place.
    const signatures = existsSync(fixture)
      ? filesUnder(fixture, ".rbs").filter((path) => !path.endsWith("/own.rbs"))
      : [];
    const complaints = await complaintsAbout([snapshot, ...signatures], needsRbs4 ? [4] : [3, 4]);
    return complaints && `\n${name}: ${complaints}`;
  });
  reportLoading(report, "snapshots", results);
}

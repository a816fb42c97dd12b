import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { filesUnder } from "./corpus.mjs";
import { mapInPairs, ROOT } from "./process.mjs";
import { complaintsAbout } from "./validate.mjs";

function snapshots() {
  return filesUnder(join(ROOT, "snapshots"), ".rbs").map((snapshot) => {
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
    return { name, paths: [snapshot, ...signatures], leastMajor: needsRbs4 ? 4 : 3 };
  });
}

/** For each snapshot that is meant for this rbs, what it says against that, beside the signatures of its fixture. */
export function faultsOfSnapshots(major, whichRuby) {
  const meant = snapshots().filter(({ leastMajor }) => leastMajor <= major);
  return mapInPairs(meant, async ({ name, paths }) => {
    const complaints = await complaintsAbout(paths, [major], whichRuby);
    return complaints && `\n${name}: ${complaints}`;
  });
}

/** On the oldest pair that we support, Ruby 3.1 with rbs 3.10, the snapshots load, and `trace` and `runtime` work. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createPatch } from "diff";
import { outputOf, ROOT, runCli, scratch } from "../support/index.mjs";
import { reportLoading } from "../support/loading.mjs";
import { oldestRuby } from "../support/programs.mjs";
import { faultsOfSnapshots } from "../support/snapshots.mjs";
import { runnersEnv } from "../support/suites.mjs";

/** Whatever gems the caller has chosen are built for the other Ruby. */
const env = { GEM_HOME: undefined, GEM_PATH: undefined };

async function observationsOn(program, env) {
  const cwd = scratch("oldest-ruby", program);
  cpSync(join(ROOT, "conformance/traced"), cwd, { recursive: true });
  for (const test of ["test/shop_test.rb", "test/patched_core.rb"]) {
    // One of its tests fails on purpose.
    await runCli(["trace", "-q", "--", program, "-W0", "-Ilib", test, "--seed=1"], { cwd, env });
  }
  return readFileSync(join(cwd, "sig/.rbs-proto.observed"), "utf8");
}

export default async function check(report) {
  const { program } = await oldestRuby();
  const reportSame = (label, actual, expected) =>
    report(label, actual === expected, actual === expected ? "" : createPatch(label, expected, actual));

  reportSame(
    "trace sees what it does on today's Ruby",
    await observationsOn(program, env),
    await observationsOn("ruby", await runnersEnv()),
  );

  const args = ["runtime", "--ruby", program, "-R", "shop", "Shop", "Shop::*"];
  reportSame(
    "runtime declares what it does on today's Ruby",
    await outputOf(runCli(args, { cwd: join(ROOT, "test/runtime/app"), env })),
    readFileSync(join(ROOT, "test/runtime/shop.rbs"), "utf8"),
  );

  reportLoading(report, "snapshots in rbs 3", await faultsOfSnapshots(3, oldestRuby));
}

/** The real Steep loads the signatures of every corpus library. It also looks into them, further than `rbs validate`. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpus, librariesOf, mapInPairs, programOf, ruby, runCli, scratch } from "../support/index.mjs";
import { reportLoading } from "../support/loading.mjs";

/** Steep finds these in signatures that it has loaded, and goes on to check the code. */
const AFTER_LOADING = /^RBS::(ModuleSelfTypeError|InstanceVariableTypeError|DeprecatedTypeName)$/;

/** What is measured. docs/measurements.md says what they are. */
const MOST_DIAGNOSTICS = 19;

async function steepOn({ name, lib }) {
  const cwd = scratch("corpus-steep", name);
  await runCli(["rb", lib, "--no-collection", "-o", "sig/all.rbs", "--stubs", "sig/stubs.rbs"], { cwd });
  const libraries = librariesOf([join(cwd, "sig")]).join(" ");
  writeFileSync(
    join(cwd, "Steepfile"),
    `target :lib do\n  signature "sig"\n  library(*%w[${libraries}])\nend\n`,
  );
  const { stdout, stderr } = await ruby([...programOf("steep"), "check", "--jobs", "1"], { cwd });
  writeFileSync(join(cwd, "steep.txt"), stdout + stderr);
  const ids = stdout.match(/(?<=Diagnostic ID: )\S+/g) ?? [];
  const ranToItsEnd = /No type error|Detected \d+ problem/.test(stdout) && !/FATAL/.test(stderr);
  const loads = ranToItsEnd && ids.every((id) => AFTER_LOADING.test(id));
  return { name, count: ids.length, faults: loads ? "" : `\n${name}: ${(stdout + stderr).slice(0, 1500)}` };
}

export default async function check(report) {
  const results = await mapInPairs(await corpus(), steepOn);
  reportLoading(
    report,
    "in Steep",
    results.map(({ faults }) => faults),
  );
  const total = results.reduce((sum, { count }) => sum + count, 0);
  const places = results.flatMap(({ name, count }) => (count > 0 ? `${name} ${count}` : []));
  report(
    "diagnostics in the signatures",
    total <= MOST_DIAGNOSTICS,
    [total, ...places].join(", "),
    total > 0 ? "none" : "",
  );
}

/** The signatures that `gems` generates for all of the judges' gems load together, in rbs 3 and 4. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JUDGES } from "../pins.mjs";
import { lockBundle } from "../support/bundle.mjs";
import { judgesEnv, rbs, runCli, scratch } from "../support/index.mjs";

const REPOSITORY = ".gem_rbs_generated";
const LEAST_GENERATED = 54;

export default async function check(report) {
  const cwd = scratch("gems");
  const env = await judgesEnv();
  const versions = new Map(JUDGES.map((pin) => pin.split(":")));
  await lockBundle(
    cwd,
    [...versions].map(([name, version]) => `gem "${name}", "${version}"`),
  );
  const first = await runCli(["gems"], { cwd, env });
  const generated = Number(/(\d+) generated/.exec(first.stderr)?.[1]);
  report("the bundle is generated", first.status === 0 && generated >= LEAST_GENERATED, first.stderr);
  const second = await runCli(["gems"], { cwd, env });
  report("a second run generates nothing", second.stderr.includes(`: ${generated} unchanged`));

  // This rbs sees no installed gem. Version 3 is given the signatures that gems ship, and 4 must do without them.
  const names = readFileSync(join(cwd, REPOSITORY, "_libraries.txt"), "utf8")
    .trim()
    .split("\n");
  const ships = (name) =>
    existsSync(join(cwd, REPOSITORY, `_records/${name}.json`)) && !existsSync(join(cwd, REPOSITORY, name));
  const validate = async (major) => {
    const shipped = (name) =>
      major === 3 ? ["-I", join(env.GEM_HOME, `gems/${name}-${versions.get(name)}/sig`)] : [];
    const args = names.flatMap((name) => (ships(name) ? shipped(name) : ["-r", name]));
    const { status, stdout, stderr } = await rbs(
      major,
      ["--repo", REPOSITORY, ...args, "validate", "--fail-fast"],
      { cwd },
    );
    return [
      `all of it loads in rbs ${major}`,
      status === 0 && stdout + stderr === "",
      (stdout + stderr).slice(0, 3000),
    ];
  };
  for (const verdict of await Promise.all([3, 4].map(validate))) report(...verdict);
}

/** The signatures that `gems` generates for all of the judges' gems load together, in rbs 3 and 4. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { JUDGES, RBS } from "../pins.mjs";
import { lockBundle } from "../support/bundle.mjs";
import { ruby } from "../support/gems.mjs";
import { judgesEnv, outputOf, rbs, runCli, scratch } from "../support/index.mjs";

const REPOSITORY = ".gem_rbs_generated";
const LEAST_GENERATED = 54;

/** Where the real Bundler finds each gem, by name. */
async function foldersInBundle(cwd) {
  const program = 'Bundler.definition.specs.each { puts "#{_1.name}\\t#{_1.full_gem_path}" }';
  const listed = await outputOf(ruby(["-rbundler", "-e", program], { cwd }));
  return new Map(
    listed
      .trim()
      .split("\n")
      .map((line) => line.split("\t")),
  );
}

export default async function check(report) {
  const cwd = scratch("gems");
  const env = await judgesEnv();
  // Bundler takes Ruby's own prism, a default gem, since the minitest that comes with Ruby accepts no later one.
  const pins = [...JUDGES, ...RBS[4]].map((pin) => pin.split(":")).filter(([name]) => name !== "prism");
  await lockBundle(
    cwd,
    pins.map(([name, version]) => `gem "${name}", "${version}"`),
  );
  const folders = await foldersInBundle(cwd);
  const first = await runCli(["gems"], { cwd, env });
  const generated = Number(/(\d+) generated/.exec(first.stderr)?.[1]);
  report("the bundle is generated", first.status === 0 && generated >= LEAST_GENERATED, first.stderr);
  report(
    "each gem is found in its locked version",
    !/gem-other-version|gem-not-installed/.test(first.stderr),
  );
  const second = await runCli(["gems"], { cwd, env });
  report("a second run generates nothing", second.stderr.includes(`: ${generated} unchanged`));

  // This rbs sees none of the judges' gems. Version 3 is given the signatures that gems ship, and 4 must do without them.
  const names = readFileSync(join(cwd, REPOSITORY, "_libraries.txt"), "utf8")
    .trim()
    .split("\n");
  const ships = (name) =>
    existsSync(join(cwd, REPOSITORY, `_records/${name}.json`)) && !existsSync(join(cwd, REPOSITORY, name));
  // rbs 4 has a later prism beside it, whose signatures it would take. Under `bundle exec` it sees the locked one.
  const prism = basename(folders.get("prism")).slice("prism-".length);
  writeFileSync(join(cwd, "locked_prism.rb"), `gem "prism", "${prism}"\n`);
  const validate = async (major) => {
    const shipped = (name) => (major === 3 ? ["-I", join(folders.get(name), "sig")] : []);
    const args = names.flatMap((name) => (ships(name) ? shipped(name) : ["-r", name]));
    const { status, stdout, stderr } = await rbs(
      major,
      ["--repo", REPOSITORY, ...args, "validate", "--fail-fast"],
      { cwd, env: { RUBYOPT: "-r./locked_prism" } },
    );
    return [
      `all of it loads in rbs ${major}`,
      status === 0 && stdout + stderr === "",
      (stdout + stderr).slice(0, 3000),
    ];
  };
  for (const verdict of await Promise.all([3, 4].map(validate))) report(...verdict);
}

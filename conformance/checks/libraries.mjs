/**
 * The libraries line loads beside the real gems, whose signatures `rbs` prefers to its own: beside those that come
 * with Ruby, and beside the newest release of each.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { LIBRARY_GEMS } from "../pins.mjs";
import {
  installGems,
  judgesEnv,
  librariesOf,
  mapInPairs,
  outputOf,
  programOf,
  rbs,
  rbsEnv,
  ROOT,
  ruby,
  runCli,
  scratch,
  unpackGem,
} from "../support/index.mjs";

/** It needs the libraries that a gem may hold, the one that only rbs 4 has, and a type with a deprecated name. */
const PROGRAM = `
class Sample
  def pi = BigMath.PI(10)
  def text = Kconv.toutf8("a")
  def token = Random.new.uuid
  def link(...) = FileUtils.ln_s(...)
end
`;

export default async function check(report) {
  const { libraries } = JSON.parse(readFileSync(join(ROOT, "data/libraries.json"), "utf8"));
  const names = libraries.map(({ name }) => name);
  const newest = await installShippingGems();
  for (const [gems, homes] of Object.entries({ "Ruby's own gems": [], "the newest gems": [newest] })) {
    const beside = (env) => ({ ...env, GEM_PATH: [...homes, env.GEM_PATH].join(delimiter) });
    // What is in conflict in a smaller set is so in the whole. What only a smaller one lacks shows with any gems.
    const sets = [names, ...(homes.length > 0 ? names.map((name) => [name]) : [])];
    const complaints = await mapInPairs(sets, (set) => complaintsAboutLine(set, beside));
    const wrong = complaints.filter(Boolean);
    const label = `${names.length} libraries load ${sets.length > 1 ? "alone and " : ""}together`;
    report(`${label} in rbs 3 and 4, beside ${gems}`, wrong.length === 0, wrong.join("\n"));
    await checkInit(report, names, gems, beside(await judgesEnv()));
  }
}

/** A gem with no `sig` folder makes no difference to `rbs`, so only the others are built. Resolves to their home. */
async function installShippingGems() {
  const ships = await mapInPairs(LIBRARY_GEMS, async (pin) =>
    existsSync(join(await unpackGem(...pin.split(":")), "sig")),
  );
  const shipping = LIBRARY_GEMS.filter((_, index) => ships[index]);
  return (await installGems("shipping", shipping)).GEM_HOME;
}

function requiring(libraries) {
  return libraries.map((name) => `require "${name.replaceAll("-", "/")}"\n`).join("");
}

async function complaintsAboutLine(libraries, beside) {
  const label = libraries.length > 1 ? "all" : libraries[0];
  const cwd = scratch("libraries", label);
  writeFileSync(join(cwd, "a.rb"), `${requiring(libraries)}class Sample\nend\n`);
  const signatures = join(cwd, "a.rbs");
  writeFileSync(signatures, await outputOf(runCli(["rb", "a.rb"], { cwd, env: beside(await rbsEnv(4)) })));
  const flags = librariesOf([signatures]).flatMap((name) => ["-r", name]);
  if (flags.length === 0) return `${label}: no library is listed`;
  for (const major of [3, 4]) {
    const env = beside(await rbsEnv(major));
    const { status, stdout, stderr } = await rbs(major, [...flags, "-I", "a.rbs", "validate"], { cwd, env });
    if (status !== 0) return `${label}, rbs ${major}: ${(stdout + stderr).slice(0, 400)}`;
  }
  return "";
}

async function checkInit(report, libraries, gems, env) {
  const cwd = scratch("libraries", "gem");
  mkdirSync(join(cwd, "lib"));
  writeFileSync(join(cwd, "sample.gemspec"), 'Gem::Specification.new { _1.name = "sample" }\n');
  writeFileSync(join(cwd, "lib/sample.rb"), requiring(libraries) + PROGRAM);
  await outputOf(runCli(["init"], { cwd, env }));
  const manifest = readFileSync(join(cwd, "sig/manifest.yaml"), "utf8").match(/(?<=name: ).*/g);
  const line = librariesOf([join(cwd, "sig")]);
  report(`the manifest has the libraries of the line, beside ${gems}`, String(manifest) === String(line));
  const { stdout, stderr } = await ruby([...programOf("steep"), "check", "--jobs", "1"], { cwd, env });
  const isClean = stdout.includes("No type error");
  report(`Steep finds no error after init, beside ${gems}`, isClean, isClean ? "" : stdout + stderr);
}

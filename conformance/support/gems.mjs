/** Installs and unpacks pinned gems under the ignored `.gems/`. Each step is skipped once it is done. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { JUDGES, RBS } from "../pins.mjs";
import { outputOf, ROOT, run } from "./process.mjs";
import { currentRuby } from "./programs.mjs";

export const GEMS = join(ROOT, ".gems");

const underWay = new Map();

/** Checks run side by side, and must not fill one folder twice. */
function fillOnce(folder, fill) {
  if (!underWay.has(folder)) underWay.set(folder, fill());
  return underWay.get(folder);
}

/**
 * Installs exactly the gems in `pins` ("name:version") into a gem home of their own. Resolves to the environment in
 * which Ruby sees them, and those of the environment `beside`. Each Ruby has its homes, since extensions are compiled.
 */
export async function installGems(homeName, pins, { beside, whichRuby = currentRuby } = {}) {
  const { program, version } = await whichRuby();
  const home = join(GEMS, `ruby-${version}`, homeName);
  await fillOnce(home, () => installMissing(pins, home, program));
  // A trailing delimiter keeps the gems that come with Ruby.
  return { GEM_HOME: home, GEM_PATH: home + delimiter + (beside?.GEM_PATH ?? "") };
}

async function installMissing(pins, home, program) {
  const specifications = join(home, "specifications");
  const installed = existsSync(specifications) ? readdirSync(specifications) : [];
  const missing = pins.filter((pin) => {
    const name = pin.replace(":", "-");
    return !installed.some((file) => file === `${name}.gemspec` || file.startsWith(`${name}-`));
  });
  if (missing.length === 0) return;
  // Not by GEM_HOME, which a gemrc overrides, as conda-forge's does.
  const args = ["install", "--no-document", "--ignore-dependencies", "--install-dir", home, ...missing];
  const gem = ["-rrubygems/gem_runner", "-e", "Gem::GemRunner.new.run(ARGV)", "--"];
  await outputOf(run(program, [...gem, ...args], { env: { MAKEFLAGS: "-j2" } }));
}

/** Resolves to the folder that holds a gem's files. */
export async function unpackGem(name, version) {
  const folder = join(GEMS, "sources", `${name}-${version}`);
  if (!existsSync(folder)) await fillOnce(folder, () => unpackInto(folder, name, version));
  return folder;
}

async function unpackInto(folder, name, version) {
  mkdirSync(dirname(folder), { recursive: true });
  // Only a complete folder gets the final name.
  const partial = mkdtempSync(join(GEMS, "partial-"));
  try {
    await outputOf(run("ruby", [join(ROOT, "conformance/support/unpack_gem.rb"), name, version, partial]));
    renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** The environment of rbs 3 or 4 alone. */
export function rbsEnv(major, whichRuby) {
  return installGems(`rbs${major}`, RBS[major], { whichRuby });
}

/** The environment of rbs 4, Steep, YARD and the loadable corpus. */
export async function judgesEnv() {
  return installGems("judges", JUDGES, { beside: await rbsEnv(4) });
}

/** `installGems`, for gems that need the judges. */
export async function besideJudges(homeName, pins) {
  return installGems(homeName, pins, { beside: await judgesEnv() });
}

/** Runs Ruby with the judges in sight. `options.env` may put other gem homes in their place. */
export async function ruby(args, options = {}) {
  return run("ruby", args, { ...options, env: { ...(await judgesEnv()), ...options.env } });
}

/** Ruby's arguments for starting the program of an installed gem. */
export const programOf = (gem, name = gem) => ["-e", `load Gem.activate_bin_path("${gem}", "${name}")`, "--"];

/** Where `installGems` has put a gem. */
export const folderIn = ({ GEM_HOME }, pin) => join(GEM_HOME, "gems", pin.replace(":", "-"));

/**
 * Runs the real `rbs` of major version 3 or 4, as on a new machine: in sight of the gems that come with Ruby, whose
 * signatures it prefers to those of its standard library, and of no others.
 */
export async function rbs(major, args, { whichRuby = currentRuby, ...options } = {}) {
  const env = await rbsEnv(major, whichRuby);
  const { program } = await whichRuby();
  return run(program, [join(env.GEM_HOME, "bin/rbs"), ...args], {
    ...options,
    env: { ...env, ...options.env },
  });
}

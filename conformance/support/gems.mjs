/** Installs and unpacks pinned gems under the ignored `.gems/`. Each step is skipped once it is done. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { JUDGES, RBS_4, RBS_VERSION } from "../pins.mjs";
import { outputOf, ROOT, run } from "./process.mjs";

export const GEMS = join(ROOT, ".gems");

/** These have binaries for both glibc and musl, which the RubyGems of Ruby 3.1 cannot tell apart. */
const BUILT_HERE = ["ffi", "nokogiri", "prism"];

const underWay = new Map();

/** Checks run side by side, and must not fill one folder twice. */
function fillOnce(folder, fill) {
  if (!underWay.has(folder)) underWay.set(folder, fill());
  return underWay.get(folder);
}

/**
 * Installs exactly the gems in `pins` ("name:version", dependencies first) into a gem home of their own.
 * Resolves to the environment in which Ruby sees them, and those of the homes in `alsoSee`.
 */
export async function installGems(homeName, pins, alsoSee = []) {
  const home = join(GEMS, homeName);
  // The trailing delimiter keeps the gems that come with Ruby.
  const env = {
    GEM_HOME: home,
    GEM_PATH: [home, ...alsoSee.map((name) => join(GEMS, name)), ""].join(delimiter),
  };
  if (alsoSee.includes("home")) await judgesEnv();
  await fillOnce(home, () => installMissing(pins, env));
  return env;
}

async function installMissing(pins, env) {
  const specifications = join(env.GEM_HOME, "specifications");
  const installed = existsSync(specifications) ? readdirSync(specifications) : [];
  for (const pin of pins) {
    const name = pin.replace(":", "-");
    if (installed.some((file) => file === `${name}.gemspec` || file.startsWith(`${name}-`))) continue;
    // --force, since rbs 4.1 asks for Ruby 3.2 and yet validates on 3.1.
    const args = ["install", "--no-document", "--ignore-dependencies", "--force", pin];
    if (BUILT_HERE.includes(pin.split(":")[0])) args.push("--platform", "ruby");
    await outputOf(run("gem", args, { env: { ...env, MAKEFLAGS: "-j2" } }));
  }
}

/** Resolves to the folder that holds a gem's files. */
export async function unpackGem(name, version, group = "sources") {
  const folder = join(GEMS, group, name);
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

/** The environment of rbs 3, Steep, YARD and the loadable corpus. */
export function judgesEnv() {
  return installGems("home", JUDGES);
}

/** Runs Ruby with the judges in sight. `options.env` may put other gem homes in their place. */
export async function ruby(args, options = {}) {
  return run("ruby", args, { ...options, env: { ...(await judgesEnv()), ...options.env } });
}

/** Where `installGems` has put a gem. */
export const folderIn = ({ GEM_HOME }, pin) => join(GEM_HOME, "gems", pin.replace(":", "-"));

/** Ruby's arguments for loading these gems by path. */
export const loadPathOf = (env, pins) => pins.flatMap((pin) => ["-I", join(folderIn(env, pin), "lib")]);

/**
 * Runs the real `rbs` of major version 3 or 4. It is loaded by path, out of sight of the other gems,
 * because it would prefer the signatures of an installed gem to those of its standard library.
 */
export async function rbs(major, args, options = {}) {
  const env = await (major === 3 ? judgesEnv() : installGems("rbs4", RBS_4));
  const pins = major === 3 ? [`rbs:${RBS_VERSION}`] : RBS_4;
  const program = join(folderIn(env, pins.at(-1)), "exe/rbs");
  return run("ruby", [...loadPathOf(env, pins), program, ...args], options);
}

// npm runs this for `npm ci`, `npm pack`, and an install from a folder or a git URL.
// It prints nothing on standard output, which pre-commit would take for the name of the tarball.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const { env } = process;

function node(cwd, ...args) {
  execFileSync(process.execPath, args, { cwd, stdio: ["ignore", 2, 2] });
}

/** Installs the locked dependencies in a folder, whatever settings the npm that runs us has passed down. */
function installIn(folder, ...selection) {
  const here = ["--global=false", "--location=project", `--prefix=${folder}`, "--dry-run=false"];
  node(folder, env.npm_execpath, "ci", ...here, ...selection, "--ignore-scripts", "--no-audit", "--no-fund");
}

/**
 * For `npm install -g <git URL>`, npm prepares a temporary clone with a nested `npm install` that is global too.
 * That one replaces the package being installed, dependencies and all, with a link to the clone, which is about
 * to be deleted. This finds such a link.
 */
function linkToTemporaryClone() {
  if (!env._PACOTE_NO_PREPARE_ || !env.npm_config_global_prefix) return undefined;
  const modules = process.platform === "win32" ? "node_modules" : "lib/node_modules";
  const installed = join(env.npm_config_global_prefix, modules, env.npm_package_name);
  const isLink = existsSync(installed) && lstatSync(installed).isSymbolicLink();
  return isLink && realpathSync(installed) === realpathSync(root) ? installed : undefined;
}

const installed = linkToTemporaryClone();
if (installed) {
  unlinkSync(installed);
  mkdirSync(installed);
}

// A global install does not bring the build tools, and packing a fresh clone brings nothing.
if (!["esbuild", "typescript"].every((tool) => existsSync(join(root, "node_modules", tool)))) {
  installIn(root, "--include=dev");
}
node(root, "scripts/build.mjs", "--types");

if (installed) {
  for (const file of ["package.json", "package-lock.json"])
    copyFileSync(join(root, file), join(installed, file));
  installIn(installed, "--include=prod", "--omit=dev");
}

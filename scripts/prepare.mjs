// npm runs this for `npm ci`, `npm pack`, and an install from a folder or a git URL.
// It prints nothing on standard output, which pre-commit would take for the name of the tarball.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });

// A global install does not bring the build tools, and packing a fresh clone brings nothing.
if (!["esbuild", "typescript"].every((tool) => existsSync(join(root, "node_modules", tool)))) {
  const here = ["--global=false", "--location=project", `--prefix=${root}`, "--dry-run=false"];
  node(
    process.env.npm_execpath,
    "install",
    ...here,
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  );
}
node("scripts/build.mjs", "--types");

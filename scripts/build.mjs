// Bundles the entry points into dist/. With --types it also writes the type declarations, which takes far longer.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");

const ENTRY_POINTS = {
  cli: "src/cli/main.ts",
  worker: "src/cli/workers/worker.ts",
  index: "src/index.ts",
  prettier: "src/prettier/index.ts",
};

buildSync({
  absWorkingDir: root,
  entryPoints: ENTRY_POINTS,
  outdir: "dist",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "cjs",
  target: "node20.19",
  // A dynamic import becomes a `require`, which spares starting the ES module loader.
  supported: { "dynamic-import": false },
  logLevel: "warning",
});

if (process.argv.includes("--types")) {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [compiler, "--project", "tsconfig.types.json"], {
    cwd: root,
    stdio: "inherit",
  });
}

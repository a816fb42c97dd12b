// Bundles the entry points into dist/. With --types it also writes the type declarations, which takes far longer.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");
const { resolve } = createRequire(import.meta.url);

const COMMON = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20.19",
  // A dynamic import becomes a `require`, which spares starting the ES module loader.
  supported: { "dynamic-import": false },
  logLevel: "warning",
};

function bundleEntryPoints() {
  const entryPoints = {
    cli: "src/cli/launch.ts",
    worker: "src/cli/workers/worker.ts",
    index: "src/index.ts",
    prettier: "src/prettier/index.ts",
  };
  buildSync({ ...COMMON, entryPoints, packages: "external" });
}

/** The function that src/cli/launch.ts calls. The libraries of an everyday run are inside, so the cache covers them. */
function bundleCommandLine() {
  const { metafile } = buildSync({
    ...COMMON,
    entryPoints: { main: "src/cli/main.ts" },
    banner: { js: '(function (require, __dirname) { "use strict";' },
    footer: { js: "})" },
    external: ["@ruby/prism", "iconv-lite", "prettier"],
    // By path: the ES module of yargs cannot be bundled, and the rest of Prettier must stay outside.
    alias: { "yargs/yargs": resolve("yargs/yargs"), "prettier/doc": resolve("prettier/doc") },
    metafile: true,
  });
  writeNotices(Object.keys(metafile.inputs));
}

function writeNotices(inputs) {
  const packages = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...packages].sort().map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? read(file).trim() : ""}\n`;
  });
  writeFileSync(join(root, "dist/main.LICENSES.txt"), notices.join("\n\n"));
}

/** Functions are compiled when first called, so the cache is taken after a run that calls most of them. */
function cacheBytecode() {
  // A cache holds only for the V8 flags under which it was taken, and the launcher reads it before any is set.
  const program = `
    v8.setFlagsFromString = () => {};
    const { script } = require(${JSON.stringify(join(root, "dist/cli.js"))});
    process.on("exit", () => fs.writeFileSync(${JSON.stringify(join(root, "dist/main.cache"))}, script.createCachedData()));`;
  const sources = ["cases", "infer", "macros", "yard"].map((area) => join(root, "fixtures", area));
  const common = [...sources, "--no-collection", "--exclude=none"];
  const cwd = mkdtempSync(join(tmpdir(), "rbs-proto-"));
  writeFileSync(
    join(cwd, ".prettierrc"),
    "# The reader of YAML is cached too.\nsemi: false\nprintWidth: 80\n",
  );
  // Each run starts from the cache of the one before. The later syncs have signatures and a lock to read.
  for (const args of [["rb"], ["sync"], ["sync", "--no-cache"], ["sync"]]) {
    spawnSync(process.execPath, ["--eval", program, "rbs-proto", ...args, ...common], {
      cwd,
      stdio: "ignore",
    });
  }
  rmSync(cwd, { recursive: true });
}

// The engine checks a cache against the length of its source only, so a stale one must never be left.
rmSync(join(root, "dist/main.cache"), { force: true });
bundleEntryPoints();
bundleCommandLine();
cacheBytecode();
if (process.argv.includes("--types")) {
  const args = [resolve("typescript/bin/tsc"), "--project", "tsconfig.types.json"];
  execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });
}

// Usage: npm run fuzz -- [--cases N] [--from SEED] [TARGET...]
// The long run of the fuzzer in test/fuzz. The shortest input for each distinct failure is kept in tmp/fuzz.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");
const { values, positionals } = parseArgs({
  options: { cases: { type: "string", default: "50000" }, from: { type: "string", default: "0" } },
  allowPositionals: true,
});

// One folder below the root, where the product expects its bundles.
const outfile = join(root, "tmp/fuzz.cjs");
buildSync({
  entryPoints: [join(root, "test/fuzz/fuzz.ts")],
  outfile,
  bundle: true,
  platform: "node",
  packages: "external",
});
const { loadTargets, runCase } = createRequire(import.meta.url)(outfile);
const targets = loadTargets(root);
const unknown = positionals.find((name) => !Object.hasOwn(targets, name));
if (unknown) throw new Error(`no target named ${unknown}; there are: ${Object.keys(targets).join(" ")}`);
mkdirSync(join(root, "tmp/fuzz"), { recursive: true });

for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
  const byKind = new Map();
  let failed = 0;
  for (let index = 0; index < Number(values.cases); index++) {
    const failure = runCase(targets[name], Number(values.from) + index);
    if (failure === undefined) continue;
    failed++;
    const kind = failure.error.split("\n")[0].replace(/\d+|`.*`/g, "");
    if (failure.input.length < (byKind.get(kind)?.input.length ?? Infinity)) byKind.set(kind, failure);
  }
  console.log(`${name}: ${failed} of ${values.cases} cases failed`);
  for (const { seed, input, error } of byKind.values()) {
    const path = `tmp/fuzz/${name}-${seed}.txt`;
    writeFileSync(join(root, path), input);
    console.log(`\n${path}\n${error.split("\n").slice(0, 6).join("\n")}\n`);
    process.exitCode = 1;
  }
}

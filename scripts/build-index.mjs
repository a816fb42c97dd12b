// Rebuilds data/ from the two pinned rbs gems, which the conformance set-up installs under .gems.
// Usage: node scripts/build-index.mjs [output folder]
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "rbs-proto-index-"));
try {
  const outfile = join(scratch, "build.cjs");
  buildSync({
    entryPoints: [join(root, "scripts/build-index/build.ts")],
    bundle: true,
    platform: "node",
    outfile,
  });
  createRequire(import.meta.url)(outfile).buildIndex(
    join(root, ".gems/home/gems/rbs-3.10.4"),
    join(root, ".gems/rbs4/gems/rbs-4.1.3"),
    process.argv[2] ?? join(root, "data"),
  );
} finally {
  rmSync(scratch, { recursive: true });
}

// Rebuilds data/ from the two pinned rbs gems, which it fetches into .gems. Needs Ruby for that.
// Usage: node scripts/build-index.mjs [output folder]
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { RBS_VERSIONS } from "../conformance/pins.mjs";
import { unpackGem } from "../conformance/support/gems.mjs";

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
    await unpackGem("rbs", RBS_VERSIONS[3]),
    await unpackGem("rbs", RBS_VERSIONS[4]),
    process.argv[2] ?? join(root, "data"),
  );
} finally {
  rmSync(scratch, { recursive: true });
}

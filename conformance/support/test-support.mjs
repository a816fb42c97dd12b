import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT, scratch } from "./process.mjs";

/** A module of test/support, for a check that needs the stages themselves and not the command line. */
export function loadTestSupport(name) {
  const folder = scratch(name);
  const outfile = join(folder, `dist/${name}.cjs`);
  const entryPoints = [join(ROOT, `test/support/${name}.ts`)];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", packages: "external" });
  symlinkSync(join(ROOT, "data"), join(folder, "data"));
  return createRequire(import.meta.url)(outfile);
}

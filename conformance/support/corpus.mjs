import { readdirSync } from "node:fs";
import { join } from "node:path";
import { CORPUS } from "../pins.mjs";
import { unpackGem } from "./gems.mjs";
import { outputOf, run } from "./process.mjs";

/** The corpus as `{ name, root, lib }`, ending with the machine's Ruby standard library, named `stdlib`. */
export async function corpus() {
  const libraries = [];
  for (const pin of CORPUS) {
    const [name, version] = pin.split(":");
    const root = await unpackGem(name, version);
    libraries.push({ name, root, lib: join(root, "lib") });
  }
  const lib = await outputOf(run("ruby", ["-e", 'print RbConfig::CONFIG["rubylibdir"]']));
  return [...libraries, { name: "stdlib", root: lib, lib }];
}

/** The files under a folder whose names end in `suffix`, sorted. */
export function filesUnder(folder, suffix = ".rb") {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(suffix))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

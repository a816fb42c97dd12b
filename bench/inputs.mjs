/** The real code that the rows are measured on. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesUnder, outputOf, ruby, scratch } from "../conformance/support/index.mjs";

export const linesOf = (files) =>
  files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length - 1, 0);
export const sizeOf = (files) =>
  `${files.length.toLocaleString("en")} files, ${linesOf(files).toLocaleString("en")} lines`;
export const folderFor = (name) => scratch("bench", name);

export async function readableByPeer(files) {
  const script = join(import.meta.dirname, "peer-reads.rb");
  return (await outputOf(ruby([script], { input: files.join("\n") }))).trimEnd().split("\n");
}

/** The files of these libraries that the peer can read, in order, until they hold so many lines. */
export async function firstLines(libraries, wanted) {
  const taken = [];
  let lines = 0;
  for await (const library of libraries) {
    for (const file of await readableByPeer(filesUnder(library.lib))) {
      taken.push({ library, file });
      if ((lines += linesOf([file])) >= wanted) return taken;
    }
  }
  return taken;
}

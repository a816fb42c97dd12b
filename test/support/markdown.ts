import { readFileSync } from "node:fs";
import { join } from "node:path";

export function readDoc(path) {
  return readFileSync(join(__dirname, "../..", path), "utf8");
}

/** The fenced blocks of a page, in order. */
export function codeBlocks(path) {
  return [...readDoc(path).matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code]) => ({
    language,
    code,
  }));
}

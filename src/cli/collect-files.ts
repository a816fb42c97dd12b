import { collectSource } from "../collect";
import type { FileFacts } from "../collect/facts";
import type { Invocation } from "./command";
import { readBytes } from "./files/read";

/** The facts of each file, in the order given. One that cannot be read has none, and an error of its own. */
export async function collectFiles({ reporter }: Invocation, paths: readonly string[]): Promise<FileFacts[]> {
  const files = paths.map((path, index) => {
    reporter.progress("Reading", index, paths.length);
    const content = readBytes(path);
    if (Buffer.isBuffer(content)) return collectSource({ path, content });
    return { ...collectSource({ path, content: "" }), diagnostics: [content] };
  });
  reporter.progress("Finding types");
  return files;
}

const LENGTH = 16;

/** Tells changed text from unchanged. Line ends do not count, since git may convert them. */
export function digestOf(...texts: readonly string[]): string {
  // Loaded here, so that a project with no gems does not pay for it.
  const hash = process.getBuiltinModule("node:crypto").createHash("sha1");
  for (const text of texts)
    hash.update(text.includes("\r") ? text.replaceAll("\r\n", "\n") : text).update("\0");
  return hash.digest("hex").slice(0, LENGTH);
}

import { loadCrypto } from "../text/crypto";

const LENGTH = 16;

/** Tells changed text from unchanged. Line ends do not count, since git may convert them. */
export function digestOf(...texts: readonly string[]): string {
  const hash = loadCrypto().createHash("sha1");
  for (const text of texts)
    hash.update(text.includes("\r") ? text.replaceAll("\r\n", "\n") : text).update("\0");
  return hash.digest("hex").slice(0, LENGTH);
}

import type * as Crypto from "node:crypto";

let crypto: typeof Crypto | undefined;

/** Loaded on first use: it would add a twentieth to a small run of `rb`. */
export function loadCrypto(): typeof Crypto {
  return (crypto ??= process.getBuiltinModule("node:crypto"));
}

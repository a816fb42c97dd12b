import type Iconv from "iconv-lite";

/** Ruby's names, in lower case, that iconv-lite knows by another or as a variant of another. */
const ALIASES: readonly (readonly [ruby: RegExp, iconv: string])[] = [
  [/^(utf-?8(-(mac|hfs|docomo|kddi|softbank))?|cp65001)$/, "utf-8"],
  [/^(us-ascii|ascii(-8bit)?|binary|ansi_x3\.4-1968|646|gb1988)$/, "binary"],
  [/^(sjis(-(docomo|kddi|softbank))?|cswindows31j|pck|macjapan(ese)?)$/, "shift_jis"],
  [/^(eucjp-ms|euc-jp-ms|euc-jis-2004|euc-jisx0213|cp51932)$/, "euc-jp"],
  [/^(big5-(uao|hkscs:2008)|cp951)$/, "big5"],
  [/^(euc-?cn)$/, "gb2312"],
  [/^ibm720$/, "cp720"],
  [/^cp878$/, "koi8-r"],
  // No table exists for these. None of them has an ASCII byte inside a character, so the code still reads right.
  [/^(euc-?tw|emacs-mule|gb12345|stateless-iso-2022-jp(-kddi)?)$/, "binary"],
];

/** Its tables take longer to load than a small run takes. */
function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("iconv-lite");
}

/**
 * The name to decode by, for one that a magic comment gives; absent if there is no such encoding.
 * `binary` stands for every encoding whose bytes above ASCII we cannot turn into text.
 */
export function findEncoding(rubyName: string): string | undefined {
  const name = rubyName.toLowerCase().replace(/-(unix|dos)$/, "");
  const alias = ALIASES.find(([pattern]) => pattern.test(name));
  if (alias) return alias[1];
  const isAsciiCompatible = !/^(utf-?(7|16|32)|ucs|base64|hex)/.test(name);
  return isAsciiCompatible && iconv().encodingExists(name) ? name : undefined;
}

/** Bytes that are no text become U+FFFD. Binary text is read as UTF-8, which is what its comments usually are. */
export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === "utf-8" || encoding === "binary") return bytes.toString("utf8");
  if (encoding === "latin1") return bytes.toString("latin1");
  if (!iconv().encodingExists(encoding)) throw new Error(`no such encoding: ${encoding}`);
  return iconv().decode(bytes, encoding);
}

export function encodeAs(text: string, encoding: string): Buffer {
  if (encoding === "utf-8" || encoding === "binary") return Buffer.from(text);
  if (!iconv().encodingExists(encoding)) throw new Error(`no such encoding: ${encoding}`);
  return iconv().encode(text, encoding, { addBOM: false });
}

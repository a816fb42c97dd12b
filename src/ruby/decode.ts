import { isUtf8 } from "node:buffer";
import { asBuffer, decodeLabelled, findMagicEncoding } from "../text/decode";
import { findEncoding } from "../text/encodings";

export interface RubyText {
  /** With no byte order mark, and with LF for CRLF, as Ruby reads it. */
  text: string;
  /** The name in the magic comment, where Ruby has no such encoding. */
  unknownEncoding: { name: string; at: number } | undefined;
  /** Escapes such as `\xFF` are judged by an encoding other than the UTF-8 in which we parse. */
  hasOtherEncoding: boolean;
  /** Where bytes that should have been UTF-8 were not, in ascending order. */
  invalidAt: number[];
}

export function decodeRuby(content: string | Uint8Array): RubyText {
  const labelled = decodeLabelled(content);
  const text = withUnixLineEnds(labelled?.text ?? Buffer.from(content).toString("utf8"));
  const magic = findMagicEncoding(text);
  const declared = magic && findEncoding(magic.name);
  const isInvalid =
    typeof content !== "string" && (labelled?.encoding ?? "utf-8") === "utf-8" && !isUtf8(content);
  return {
    text,
    unknownEncoding: declared === undefined ? magic : undefined,
    hasOtherEncoding: declared !== undefined && declared !== "utf-8",
    invalidAt: isInvalid ? findInvalid(asBuffer(content)) : [],
  };
}

function withUnixLineEnds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

/** Decodes again with each U+FFFD that the file really holds changed, so that those left stand for bad bytes. */
function findInvalid(bytes: Buffer): number[] {
  const masked = Buffer.from(bytes.toString("latin1").replaceAll("\xEF\xBF\xBD", "?"), "latin1");
  const text = withUnixLineEnds(new TextDecoder().decode(masked));
  return Array.from(text.matchAll(/\uFFFD+/g), (match) => match.index);
}

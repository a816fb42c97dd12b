import { isUtf8 } from "node:buffer";
import { decodeAs, encodeAs, findEncoding } from "./encodings";

export interface DecodedText {
  /** Without its byte order mark. Line ends are as they were. */
  text: string;
  encoding: string;
  bom: boolean;
}

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** On the first line, or on the second after a shebang. Covers the forms of Emacs and Vim. */
const MAGIC_COMMENT =
  /^(?:#![^\n]*\n)?[ \t]*#[^\n]*?(?<!\w-?)(?:en|fileen)?coding[ \t]*[:=][ \t]*["']?([\w.-]*\w(?::2008)?)/i;
const MAGIC_COMMENT_BYTES = 1024;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The encoding's name as a magic comment writes it, and where. */
export function findMagicEncoding(content: string | Buffer): { name: string; at: number } | undefined {
  const head =
    typeof content === "string"
      ? content.slice(0, MAGIC_COMMENT_BYTES)
      : content.toString("latin1", 0, MAGIC_COMMENT_BYTES);
  const [whole, name] = MAGIC_COMMENT.exec(head) ?? [];
  return whole === undefined || name === undefined ? undefined : { name, at: whole.length - name.length };
}

/** Text whose bytes say what they are: by a byte order mark or by a magic comment. */
export function decodeLabelled(content: string | Uint8Array): DecodedText | undefined {
  if (typeof content === "string") {
    const bom = content.startsWith("\uFEFF");
    return { text: bom ? content.slice(1) : content, encoding: "utf-8", bom };
  }
  const bytes = asBuffer(content);
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) {
      return { text: decodeAs(bytes.subarray(mark.length), encoding), encoding, bom: true };
    }
  }
  const magic = findMagicEncoding(bytes);
  const encoding = magic && findEncoding(magic.name);
  return encoding === undefined ? undefined : { text: decodeAs(bytes, encoding), encoding, bom: false };
}

/**
 * Decodes a signature, config or lock file so that `encodeText` gives its bytes back. So bytes that are not valid
 * UTF-8 are read as Latin-1, which loses none.
 */
export function decodeText(content: string | Uint8Array): DecodedText {
  const labelled = decodeLabelled(content);
  if (typeof content === "string") return labelled ?? { text: content, encoding: "utf-8", bom: false };
  const namesAnother = labelled && labelled.encoding !== "utf-8" && labelled.encoding !== "binary";
  // Valid UTF-8 overrules a magic comment: RBS has none, and a doc comment may well mention an encoding.
  if (namesAnother && (labelled.bom || !isUtf8(content))) return labelled;
  const bom = labelled?.bom ?? false;
  const bytes = asBuffer(content).subarray(bom ? 3 : 0);
  const encoding = isUtf8(bytes) ? "utf-8" : "latin1";
  return { text: decodeAs(bytes, encoding), encoding, bom };
}

export function encodeText({ text, encoding, bom }: DecodedText): Uint8Array {
  const mark = bom ? encodeAs("\uFEFF", encoding.startsWith("utf-") ? encoding : "utf-8") : Buffer.alloc(0);
  return Buffer.concat([mark, encodeAs(text, encoding)]);
}

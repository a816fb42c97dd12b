/** Adds comments to a file's bytes, and proves that they are comments and nothing else. */
import { parseRuby } from "../ruby/parse";
import { findMagicEncoding } from "../text/decode";
import { decodeAs, encodeAs, findEncoding } from "../text/encodings";
import type { SourceFile } from "../text/source";
import { type Insertion, withInsertions } from "./insertions";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** The fields of a tree that hold offsets. */
const OFFSETS = new Set(["at", "end", "headerEnd"]);

/** Absent where Prism would read another program from the result. The file's own bytes are never decoded. */
export function rewrite(
  file: SourceFile,
  bytes: Buffer,
  insertions: readonly Insertion[],
): Buffer | undefined {
  const encoding = encodingOf(file);
  const encode = (each: Insertion): Insertion => ({
    ...each,
    text: encodeAs(each.text, encoding).toString("latin1"),
  });
  const old = bytes.toString("latin1");
  const mark = old.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const text = withInsertions(old.slice(mark.length), insertions.map(encode));
  const result = Buffer.from(mark + text, "latin1");
  return addsOnlyComments(file.path, bytes, result, insertions) ? result : undefined;
}

export function canEncode(text: string, file: SourceFile): boolean {
  const encoding = encodingOf(file);
  return decodeAs(encodeAs(text, encoding), encoding) === text;
}

function encodingOf({ text }: SourceFile): string {
  return findEncoding(findMagicEncoding(text)?.name ?? "utf-8") ?? "utf-8";
}

/**
 * The reduced tree leaves out some text, such as a regexp's. An insertion that landed there is no comment,
 * so counting the comments finds it.
 */
function addsOnlyComments(
  path: string,
  old: Buffer,
  result: Buffer,
  insertions: readonly Insertion[],
): boolean {
  const before = parseRuby({ path, content: old });
  const after = parseRuby({ path, content: result });
  const added = insertions.filter(({ text }) => text !== "").length;
  return (
    after.body !== undefined &&
    after.file.comments.length === before.file.comments.length + 2 * added &&
    withoutOffsets(after.body) === withoutOffsets(before.body)
  );
}

function withoutOffsets(tree: unknown): string {
  return JSON.stringify(tree, (key, value: unknown) => (OFFSETS.has(key) ? undefined : value));
}

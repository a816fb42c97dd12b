/**
 * Changes one entry of a user's YAML, and leaves every other character as it is. The library says where things stand.
 * An edit counts only if its result reads back as the old value with that one change.
 */
import { isDeepStrictEqual } from "node:util";
import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  parseDocument,
  type Range,
  stringify,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

/** The way to an entry: a key for each mapping, and an index for each list. */
export type YamlPath = readonly (string | number)[];

/** Ruby's, Python's and Go's readers end a line at these too, so they would see other entries than the library does. */
const OTHER_LINE_END = /\r(?!\n)|[\x85\u2028\u2029]/;

/** Null for an empty file. Absent unless the text is one valid document. */
export function readYaml(text: string): unknown {
  return parsed(text)?.value;
}

/** What stands at the path in a value that was read. */
export function valueAt(value: unknown, path: YamlPath): unknown {
  return path.reduce((outer, key) => new Map(Object.entries(outer ?? {})).get(String(key)), value);
}

/** The text with a new key or list item, and with what it lacks of the path. Absent where that cannot be done safely. */
export function withEntry(text: string, path: YamlPath, entry: unknown): string | undefined {
  const old = parsed(text);
  if (!old) return undefined;
  const { document, value } = old;
  const depth = path.findLastIndex((_, length) => isNode(document.getIn(path.slice(0, length), true)));
  const [above, below] = [path.slice(0, Math.max(depth, 0)), path.slice(Math.max(depth, 0))];
  const added = below.reduceRight(
    (inner, key) => (typeof key === "number" ? [inner] : { [key]: inner }),
    entry,
  );
  const expected = changed(value, path, [entry]);
  return insertions(text, document, above, typeof below[0] === "number" ? below[0] : 0, added).find(
    (result) => expected !== undefined && isDeepStrictEqual(readYaml(result), expected),
  );
}

/** The text without an item of the list at the path. Absent where that cannot be done safely. */
export function withoutItem(text: string, path: YamlPath, index: number): string | undefined {
  const old = parsed(text);
  const list = old?.document.getIn(path, true);
  if (!old || !isCollection(list)) return undefined;
  const [before, item, after] = [-1, 0, 1].map((step) => rangeOf(list.items[index + step]));
  if (!item) return undefined;
  const [start, end] = list.flow
    ? [after || !before ? item[0] : before[1], after?.[0] ?? item[1]]
    : [lineStart(text, text.lastIndexOf("-", item[0])), lineAfter(text, item[1] - 1)];
  const rest = text.slice(0, start) + text.slice(end);
  // A key with nothing below it holds null, not an empty list.
  const colon = text.indexOf(":", keyRange(old.document, path)?.[1]) + 1;
  const expected = changed(old.value, [...path, index], []);
  return [rest, `${rest.slice(0, colon)} []${rest.slice(colon)}`].find((result) =>
    isDeepStrictEqual(readYaml(result), expected),
  );
}

function parsed(text: string): { document: Document; value: unknown } | undefined {
  const document = parseDocument(text, { merge: true, logLevel: "error" });
  if (document.errors.length > 0 || OTHER_LINE_END.test(text)) return undefined;
  try {
    return { document, value: document.toJS() };
  } catch {
    // An alias to nothing, or too many of them.
    return undefined;
  }
}

/**
 * The value with the entry added at the path or, given none, with the item there removed. It is a copy, so what an alias
 * shares with it stays as it was. Absent if something else is in the way.
 */
function changed(value: unknown, [key, ...rest]: YamlPath, entry: [unknown] | []): unknown {
  if (key === undefined) return value === undefined ? entry[0] : undefined;
  const outer = value ?? (typeof key === "number" ? [] : {});
  if (typeof key === "number")
    return Array.isArray(outer) && rest.length === 0
      ? outer.toSpliced(key, 1 - entry.length, ...entry)
      : undefined;
  const inner = changed(valueAt(outer, [key]), rest, entry);
  return typeof outer === "object" && inner !== undefined ? { ...outer, [key]: inner } : undefined;
}

/** Texts that may have the entries of `added` at this index of the node at `path`, the tidiest first. */
function insertions(
  text: string,
  document: Document,
  path: YamlPath,
  index: number,
  added: unknown,
): string[] {
  const node = document.getIn(path, true);
  if (isCollection(node) && node.flow) return [inFlow(text, node, index, added)];
  const key = keyRange(document, path);
  const first = isCollection(node) ? rangeOf(node) : undefined;
  const previous = isCollection(node) ? rangeOf(node.items[index - 1]) : undefined;
  const indent = first ? indentAt(text, first[0]) : key ? `${indentAt(text, key[0])}  ` : "";
  // Directly below the key, or at the end of the file, no comment is parted from what it describes.
  const above = previous ?? key;
  const places = [
    above ? lineAfter(text, above[1] - 1) : text.length,
    ...(first ? [lineStart(text, first[0])] : []),
  ];
  // Version 1.1 quotes words such as `no` too, which older readers take for booleans.
  const lines = stringify(added, { version: "1.1", lineWidth: 0, blockQuote: false }).trimEnd().split("\n");
  return places
    .filter((at) => at < text.length || !endsInBlockScalar(text, document))
    .map((at) => {
      const head = text.slice(0, at);
      const lineEnd = text[Math.max(head.lastIndexOf("\n"), text.indexOf("\n")) - 1] === "\r" ? "\r\n" : "\n";
      const opening = head === "" || head.endsWith("\n") ? "" : lineEnd;
      return head + opening + lines.map((line) => indent + line + lineEnd).join("") + text.slice(at);
    });
}

/** Between brackets it writes JSON, so that a file of JSON stays one. */
function inFlow(text: string, node: YAMLMap | YAMLSeq, index: number, added: unknown): string {
  const json = JSON.stringify(added, null, 1).replace(/\n */g, " ").slice(1, -1).trim();
  const previous = rangeOf(node.items[index - 1]);
  const at = previous?.[1] ?? (rangeOf(node)?.[0] ?? 0) + 1;
  const inserted = previous ? `, ${json}` : node.items.length > 0 ? `${json}, ` : json;
  return text.slice(0, at) + inserted + text.slice(at);
}

/** Ending its last line would add a newline to its value. Reading back does not show that: the library assumes one. */
function endsInBlockScalar(text: string, document: Document): boolean {
  let isOpen = false;
  visit(document, {
    Scalar(_, { type, range }) {
      isOpen ||= type?.startsWith("BLOCK") === true && range?.[1] === text.length;
    },
  });
  return isOpen && !text.endsWith("\n");
}

function keyRange(document: Document, path: YamlPath): Range | undefined {
  const owner = document.getIn(path.slice(0, -1), true);
  const keys = isMap(owner) ? owner.items.map(({ key }) => key) : [];
  return rangeOf(keys.find((key) => isScalar(key) && key.value === path.at(-1)));
}

function rangeOf(node: unknown): Range | undefined {
  return (isNode(node) && node.range) || undefined;
}

function lineStart(text: string, at: number): number {
  return text.slice(0, at).lastIndexOf("\n") + 1;
}

function lineAfter(text: string, at: number): number {
  return text.indexOf("\n", at) + 1 || text.length;
}

function indentAt(text: string, at: number): string {
  return /^ */.exec(text.slice(lineStart(text, at)))?.[0] ?? "";
}

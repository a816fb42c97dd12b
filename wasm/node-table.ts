/**
 * Prism writes each node after its children, in numbers of varying width, so none can be found without reading all that
 * come before. One pass turns that into a table in which any field of any node is one look-up, and makes no object.
 *
 * A node is `Header`, then a word for each field: a child's address, a list's address, a small number, or else the place
 * in the serialization where the value stands. An absent value is 0. A list is its length, then its items.
 */
import type { Cursor } from "./cursor";
import { Encoding, FIELDS } from "./layout.generated";

export const enum Header {
  /** The flags are in the upper half. */
  Type,
  /** In bytes of the source. */
  Start,
  End,
  Size,
}

const ABSENT_NODE = 0;
/** Comes before the children of a `def`, with two lengths, for readers that skip its body. */
const SKIPPABLE = 255;
const SKIPPABLE_BYTES = 8;
const DOUBLE_BYTES = 8;

/** Enough for nearly every file, and used again for each. */
const SCRATCH = new Int32Array(1 << 18);

/** Reads nodes up to `end`. The last is the root. */
export function readNodes(cursor: Cursor, end: number): { words: Int32Array<ArrayBuffer>; root: number } {
  // No node takes more words than bytes. Word 0 stays 0, and so serves as every empty list.
  const words = end - cursor.at < SCRATCH.length ? SCRATCH : new Int32Array(end - cursor.at + 1);
  const parentless: number[] = [];
  let free = 1;

  while (cursor.at < end) {
    const type = cursor.byte();
    if (type === ABSENT_NODE) parentless.push(0);
    else if (type === SKIPPABLE) cursor.at += SKIPPABLE_BYTES;
    else {
      const node = free;
      const fields = FIELDS[type] ?? [];
      // The node's identifier.
      cursor.skipNumbers(1);
      const start = cursor.number();
      words[node + Header.Start] = start;
      words[node + Header.End] = start + cursor.number();
      words[node + Header.Type] = type | (cursor.number() << 16);
      const first = node + Header.Size;
      free = first + fields.length;
      for (let index = 0; index < fields.length; index++)
        words[first + index] = readField(cursor, fields[index]);

      for (let index = fields.length - 1; index >= 0; index--) {
        if (fields[index] === Encoding.Child) words[first + index] = parentless.pop() ?? 0;
        else if (fields[index] === Encoding.Children) {
          const count = words[first + index] ?? 0;
          if (count === 0) continue;
          words[first + index] = free;
          words[free] = count;
          for (let item = count; item > 0; item--) words[free + item] = parentless.pop() ?? 0;
          free += 1 + count;
        }
      }
      parentless.push(node);
    }
  }
  return { words: words.slice(0, free), root: parentless.pop() ?? 0 };
}

/** For children it gives only how many a list has. */
function readField(cursor: Cursor, encoding: Encoding | undefined): number {
  const { at } = cursor;
  switch (encoding) {
    case undefined:
    case Encoding.Child:
      return 0;
    case Encoding.OptionalLocation:
      if (cursor.byte() === 0) return 0;
      cursor.skipNumbers(2);
      return at + 1;
    case Encoding.Children:
    case Encoding.Number:
      return cursor.number();
    case Encoding.Location:
      cursor.skipNumbers(2);
      return at;
    case Encoding.String:
      cursor.skipString();
      return at;
    case Encoding.Numbers:
      cursor.skipNumbers(cursor.number());
      return at;
    case Encoding.Integer:
      // Its sign, then its digits.
      cursor.byte();
      cursor.skipNumbers(cursor.number());
      return at;
    case Encoding.Byte:
      return cursor.byte();
    case Encoding.Double:
      cursor.at += DOUBLE_BYTES;
      return at;
  }
}

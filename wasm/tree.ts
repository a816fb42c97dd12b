import { Cursor } from "./cursor";
import { internBytes } from "./intern";
import type { Field, NodeType } from "./layout.generated";
import { Header } from "./node-table";
import { utf16Offsets } from "./offsets";
import type { TreeData } from "./serialization";

/** The address of a node in the node table; 0 where there is none. */
export type Node = number;

/** A name's entry is its start and its length, of four bytes each. */
const NAME_ENTRY_BYTES = 8;

/**
 * Prism's tree, with no object for a node, which makes it several times faster than the stock reader.
 * Every offset that it returns is a UTF-16 offset into the text.
 */
export class Tree {
  readonly root: Node;
  private readonly words: Int32Array;
  private readonly bytes: Buffer;
  private readonly cursor: Cursor;
  /** Absent for ASCII, where bytes and characters agree. */
  private readonly offsets: Int32Array | undefined;
  private readonly namesAt: number;
  private readonly names: (string | undefined)[];

  constructor(
    { bytes, words, root, namesAt, nameCount }: TreeData,
    private readonly text: string,
  ) {
    this.root = root;
    this.words = words;
    this.bytes = Buffer.from(bytes.buffer);
    this.cursor = new Cursor(bytes, 0);
    this.offsets = Buffer.byteLength(text) === text.length ? undefined : utf16Offsets(Buffer.from(text));
    this.namesAt = namesAt;
    this.names = new Array<string | undefined>(nameCount + 1);
  }

  type(node: Node): NodeType {
    return (this.words[node + Header.Type] ?? 0) & 0xffff;
  }

  hasFlag(node: Node, flag: number): boolean {
    return (((this.words[node + Header.Type] ?? 0) >>> 16) & flag) !== 0;
  }

  start(node: Node): number {
    return this.offset(this.words[node + Header.Start] ?? 0);
  }

  end(node: Node): number {
    return this.offset(this.words[node + Header.End] ?? 0);
  }

  child(node: Node, field: Field): Node {
    return this.words[node + field] ?? 0;
  }

  /** The length of a list of nodes. */
  count(node: Node, field: Field): number {
    return this.words[this.words[node + field] ?? 0] ?? 0;
  }

  item(node: Node, field: Field, index: number): Node {
    return this.words[(this.words[node + field] ?? 0) + 1 + index] ?? 0;
  }

  /** Whether an optional node, name or location is there. */
  has(node: Node, field: Field): boolean {
    return this.words[node + field] !== 0;
  }

  locationStart(node: Node, field: Field): number {
    return this.offset(this.seek(node, field).number());
  }

  locationEnd(node: Node, field: Field): number {
    const cursor = this.seek(node, field);
    return this.offset(cursor.number() + cursor.number());
  }

  name(node: Node, field: Field): string {
    const id = this.words[node + field] ?? 0;
    return this.names[id] ?? this.nameWithId(id);
  }

  nameList(node: Node, field: Field): string[] {
    const cursor = this.seek(node, field);
    const names = new Array<string>(cursor.number());
    for (let index = 0; index < names.length; index++) names[index] = this.nameWithId(cursor.number());
    return names;
  }

  string(node: Node, field: Field): string {
    const cursor = this.seek(node, field);
    return this.bytes.toString("utf8", cursor.skipString(), cursor.at);
  }

  /** Like `string`, for text that is used as a name. */
  symbol(node: Node, field: Field): string {
    const cursor = this.seek(node, field);
    return internBytes(this.bytes, cursor.skipString(), cursor.at);
  }

  number(node: Node, field: Field): number {
    return (this.words[node + field] ?? 0) >>> 0;
  }

  /** Absent where a JavaScript number cannot hold it exactly. */
  integer(node: Node, field: Field): number | undefined {
    const cursor = this.seek(node, field);
    const isNegative = cursor.byte() !== 0;
    const digits = cursor.number();
    let size = cursor.number() >>> 0;
    for (let index = 1; index < digits; index++) size += (cursor.number() >>> 0) * 2 ** (32 * index);
    if (!Number.isSafeInteger(size)) return undefined;
    return isNegative ? 0 - size : size;
  }

  /** From an offset in bytes. */
  offset(byte: number): number {
    return this.offsets === undefined ? byte : (this.offsets[byte] ?? this.text.length);
  }

  private seek(node: Node, field: Field): Cursor {
    this.cursor.at = this.words[node + field] ?? 0;
    return this.cursor;
  }

  private nameWithId(id: number): string {
    const entry = this.namesAt + (id - 1) * NAME_ENTRY_BYTES;
    const start = this.bytes.readInt32LE(entry);
    return (this.names[id] ??= internBytes(this.bytes, start, start + this.bytes.readInt32LE(entry + 4)));
  }
}

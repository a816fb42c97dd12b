import { internBytes } from "./intern";
import type { Field, NodeType } from "./layout.generated";
import { utf16Offsets } from "./offsets";

/** The address of a node in Prism's memory; 0 where there is none. */
export type Node = number;

/** Where a parse lies in Prism's memory. It can be sent to another thread. */
export interface TreeAddress {
  memory: SharedArrayBuffer;
  parser: number;
  source: number;
  /** Of the source, in bytes. */
  size: number;
  root: Node;
}

export interface RawError {
  id: number;
  /** The address of a C string. */
  message: number;
  at: number;
}

/** Word offsets into `pm_parser_t`, from Prism's include/prism/parser.h. */
const enum Parser {
  CurrentTokenStart = 51,
  FirstComment = 56,
  DataStart = 61,
  FirstError = 67,
  Constants = 80,
  ConstantCount = 81,
}

/** Word offsets into `pm_comment_t` and `pm_diagnostic_t`, which start alike. */
const enum Listed {
  Next = 0,
  Start = 1,
  End = 2,
  ErrorId = 3,
  ErrorMessage = 4,
}

/** Word offsets into `pm_node_t`. */
const enum Header {
  Start = 2,
  End = 3,
}

/** Word offsets into `pm_integer_t`. */
const enum Integer {
  Digits = 1,
  Value = 2,
  Negative = 3,
}

/** The word offset of the items' address, in a list of nodes or of names. */
const LIST_ITEMS = 2;

/**
 * Reads Prism's C structs where they lie, which is several times faster than serializing and deserializing them.
 * Every offset that it returns is a UTF-16 offset into the text. The readers that run for every node call no other.
 */
export class Tree {
  readonly root: Node;
  private readonly parser: number;
  private readonly source: number;
  private readonly size: number;
  private readonly words: Int32Array;
  private readonly bytes: Buffer;
  /** Absent for ASCII, where bytes and characters agree. */
  private readonly offsets: Int32Array | undefined;
  private readonly names: (string | undefined)[];

  constructor(
    { memory, parser, source, size, root }: TreeAddress,
    private readonly text: string,
  ) {
    this.root = root;
    this.parser = parser;
    this.source = source;
    this.size = size;
    this.words = new Int32Array(memory);
    this.bytes = Buffer.from(memory);
    this.offsets =
      size === text.length ? undefined : utf16Offsets(this.bytes.subarray(source, source + size));
    this.names = new Array<string | undefined>(this.word(parser, Parser.ConstantCount) + 1);
  }

  type(node: Node): NodeType {
    return (this.words[node >>> 2] ?? 0) & 0xffff;
  }

  hasFlag(node: Node, flag: number): boolean {
    return (((this.words[node >>> 2] ?? 0) >>> 16) & flag) !== 0;
  }

  start(node: Node): number {
    return this.offset(this.words[(node >>> 2) + Header.Start] ?? 0);
  }

  end(node: Node): number {
    return this.offset(this.words[(node >>> 2) + Header.End] ?? 0);
  }

  child(node: Node, field: Field): Node {
    return this.words[(node >>> 2) + field] ?? 0;
  }

  /** The length of a list of nodes or of names. */
  count(node: Node, field: Field): number {
    return this.words[(node >>> 2) + field] ?? 0;
  }

  item(node: Node, field: Field, index: number): Node {
    const items = this.words[(node >>> 2) + field + LIST_ITEMS] ?? 0;
    return this.words[(items >>> 2) + index] ?? 0;
  }

  /** Whether an optional node, name or location is there. */
  has(node: Node, field: Field): boolean {
    return this.words[(node >>> 2) + field] !== 0;
  }

  locationStart(node: Node, field: Field): number {
    return this.offset(this.word(node, field));
  }

  locationEnd(node: Node, field: Field): number {
    return this.offset(this.word(node, field + 1));
  }

  name(node: Node, field: Field): string {
    const id = this.words[(node >>> 2) + field] ?? 0;
    return this.names[id] ?? this.constant(id);
  }

  nameList(node: Node, field: Field): string[] {
    const names = new Array<string>(this.count(node, field));
    for (let index = 0; index < names.length; index++)
      names[index] = this.constant(this.item(node, field, index));
    return names;
  }

  string(node: Node, field: Field): string {
    return this.decode(this.word(node, field), this.word(node, field + 1));
  }

  /** Like `string`, for text that is used as a name. */
  symbol(node: Node, field: Field): string {
    return this.nameAt(node, field);
  }

  number(node: Node, field: Field): number {
    return this.word(node, field) >>> 0;
  }

  byte(node: Node, field: Field): number {
    return this.word(node, field) & 0xff;
  }

  /** Absent where a JavaScript number cannot hold it exactly. */
  integer(node: Node, field: Field): number | undefined {
    const at = (node >>> 2) + field;
    const digits = this.words[at + Integer.Digits] ?? 0;
    let size = digits === 0 ? (this.words[at + Integer.Value] ?? 0) >>> 0 : 0;
    for (let index = digits === 0 ? 0 : this.word(node, field); index > 0; index--) {
      size = size * 2 ** 32 + (this.word(digits, index - 1) >>> 0);
    }
    if (!Number.isSafeInteger(size)) return undefined;
    return ((this.words[at + Integer.Negative] ?? 0) & 0xff) === 0 ? size : 0 - size;
  }

  /** Start and end of each comment, in the order of parsing, which heredocs can make differ from the text's. */
  comments(): number[] {
    const bounds: number[] = [];
    for (let at = this.word(this.parser, Parser.FirstComment); at !== 0; at = this.word(at, Listed.Next)) {
      bounds.push(this.offset(this.word(at, Listed.Start)), this.offset(this.word(at, Listed.End)));
    }
    return bounds;
  }

  *errors(): Generator<RawError, undefined> {
    for (let at = this.word(this.parser, Parser.FirstError); at !== 0; at = this.word(at, Listed.Next)) {
      yield {
        id: this.word(at, Listed.ErrorId),
        message: this.word(at, Listed.ErrorMessage),
        at: this.clampedOffset(this.word(at, Listed.Start)),
      };
    }
  }

  /** Where the parser stopped reading: the end of the text, `__END__`, or a character that ends a script. */
  stoppedAt(): number {
    const data = this.word(this.parser, Parser.DataStart);
    return this.clampedOffset(data === 0 ? this.word(this.parser, Parser.CurrentTokenStart) : data);
  }

  private word(address: number, index: number): number {
    return this.words[(address >>> 2) + index] ?? 0;
  }

  private offset(address: number): number {
    const byte = address - this.source;
    return this.offsets === undefined ? byte : (this.offsets[byte] ?? 0);
  }

  private clampedOffset(address: number): number {
    return this.offset(Math.min(Math.max(address, this.source), this.source + this.size));
  }

  private constant(id: number): string {
    return (this.names[id] ??= this.nameAt(this.word(this.parser, Parser.Constants), 2 * id - 2));
  }

  /** A pointer and a length, in two words. */
  private nameAt(address: number, index: number): string {
    const start = this.word(address, index);
    return internBytes(this.bytes, start, start + this.word(address, index + 1));
  }

  private decode(address: number, length: number): string {
    const end = address + length;
    if (address < this.source || end > this.source + this.size)
      return this.bytes.toString("utf8", address, end);
    return this.text.slice(this.offset(address), this.offset(end));
  }
}

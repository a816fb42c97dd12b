/** Reads what `pm_serialize_parse` writes. docs/serialization.md, in Prism's repository, describes the format. */
import { Cursor } from "./cursor";
import { ERROR_NAMES, PRISM_VERSION } from "./layout.generated";
import { readNodes } from "./node-table";

export interface PrismError {
  /** Prism's own name for it, such as `unexpected_token_ignore`. */
  id: string;
  message: string;
  at: number;
}

/** Plain data, so that it can be sent to another thread. */
export interface TreeData {
  bytes: Uint8Array<ArrayBuffer>;
  /** The node table. */
  words: Int32Array<ArrayBuffer>;
  root: number;
  /** Where in `bytes` the table of names starts. */
  namesAt: number;
  nameCount: number;
}

/** Its offsets count bytes of the source. */
export interface Serialization {
  data: TreeData;
  /** Start and end of each comment, in the order of parsing, which heredocs can make differ from the text's. */
  comments: number[];
  /** On demand, since a broken file can have millions. */
  errors(): Iterable<PrismError>;
  /** Where the last line that Prism read starts. */
  lastLineAt: number;
  /** Where `__END__` stands. */
  dataAt: number | undefined;
}

const VERSION_AT = "PRISM".length;
const CHECKSUM_BYTES = 8;

export function readSerialization(bytes: Uint8Array<ArrayBuffer>): Serialization {
  const cursor = new Cursor(bytes, VERSION_AT);
  const version = `${cursor.byte()}.${cursor.byte()}.${cursor.byte()}`;
  if (version !== PRISM_VERSION) {
    throw new Error(
      `@ruby/prism ${version} is installed, but only the trees of ${PRISM_VERSION} can be read`,
    );
  }
  // Whether locations are left out, the encoding, the first line's number, and a checksum.
  cursor.byte();
  cursor.skipString();
  cursor.number();
  cursor.at += CHECKSUM_BYTES;
  cursor.skipNumbers(cursor.number() - 1);
  const lastLineAt = cursor.number();
  const comments = readComments(cursor);
  // Comments by node, which we do not ask for, and magic comments, of two locations each.
  cursor.number();
  cursor.skipNumbers(4 * cursor.number());
  const dataAt = cursor.byte() === 0 ? undefined : readStart(cursor);
  const errorsAt = cursor.at;
  const errors = (): Iterable<PrismError> => readErrors(new Cursor(bytes, errorsAt));
  // The errors, the warnings, and whether more text could mend the errors.
  skipDiagnostics(cursor);
  skipDiagnostics(cursor);
  cursor.byte();
  const namesAt = cursor.byte() | (cursor.byte() << 8) | (cursor.byte() << 16) | (cursor.byte() << 24);
  const nameCount = cursor.number();
  const { words, root } = readNodes(cursor, namesAt);
  return { data: { bytes, words, root, namesAt, nameCount }, comments, errors, lastLineAt, dataAt };
}

/** Of a location. */
function readStart(cursor: Cursor): number {
  const start = cursor.number();
  cursor.number();
  return start;
}

function readComments(cursor: Cursor): number[] {
  const bounds: number[] = [];
  for (let count = cursor.number(); count > 0; count--) {
    // Whether it is a `=begin` block.
    cursor.byte();
    const start = cursor.number();
    bounds.push(start, start + cursor.number());
  }
  return bounds;
}

/** Each has a number, a message, a location and a level. */
function skipDiagnostics(cursor: Cursor): void {
  for (let count = cursor.number(); count > 0; count--) {
    cursor.number();
    cursor.skipString();
    cursor.skipNumbers(3);
  }
}

function* readErrors(cursor: Cursor): Generator<PrismError, undefined> {
  for (let count = cursor.number(); count > 0; count--) {
    const id = ERROR_NAMES[cursor.number()] ?? "";
    const message = Buffer.from(cursor.bytes.buffer).toString("utf8", cursor.skipString(), cursor.at);
    yield { id, message, at: readStart(cursor) };
    // Its level.
    cursor.byte();
  }
}

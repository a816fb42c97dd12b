import { type PrismInstance, instantiatePrism, isOutOfMemory } from "./instance";
import { type PrismError, readSerialization, type TreeData } from "./serialization";
import { Tree } from "./tree";

/** The grammars that we try, with Prism's number for each. */
const GRAMMAR_NUMBERS = { latest: 0, "4.0": 3, "3.3": 1 };

export type Grammar = keyof typeof GRAMMAR_NUMBERS;

/** Its offsets are UTF-16 offsets into the text. */
export interface PrismParse {
  data: TreeData;
  tree: Tree;
  /** Start and end of each comment, in the order of parsing, which heredocs can make differ from the text's. */
  comments: number[];
  errors(): Iterable<PrismError>;
  /** Where Prism stopped reading: the end of the text, `__END__`, or a character that ends a script. */
  stoppedAt: number;
}

/** Prism could not finish. The next file gets a new instance. */
export class PrismFailure extends Error {
  constructor(
    readonly reason: "stack" | "memory" | "trap",
    /** How far into the text it had come. */
    readonly at: number,
  ) {
    super(reason === "stack" ? "Prism ran out of stack" : "Prism stopped on an internal check");
  }
}

/** Prism's serialized options. All are 0, but for the first line's number, the grammar and the locked encoding. */
const enum Option {
  Line = 4,
  Grammar = 14,
  EncodingLocked = 15,
  Bytes = 24,
}

/** Memory never shrinks, so an instance that a huge file has inflated is dropped. */
const MAX_KEPT_BYTES = 128 << 20;

/** Ruby reads no further than any of these, outside of a string or a comment. */
const SCRIPT_ENDS = ["\0", "\x04", "\x1a"];

let current: PrismInstance | undefined;

/** Parses text as UTF-8, whatever its magic comment says. Throws `PrismFailure`. */
export function parseWithPrism(text: string, grammar: Grammar): PrismParse {
  const { data, comments, errors, lastLineAt, dataAt } = readSerialization(serialize(text, grammar));
  const tree = new Tree(data, text);
  const bounds = comments.map((byte) => tree.offset(byte));
  const readAtLeast = Math.max(tree.offset(lastLineAt), tree.end(tree.root), bounds.at(-1) ?? 0);
  return {
    data,
    tree,
    comments: bounds,
    *errors() {
      for (const error of errors()) yield { ...error, at: tree.offset(error.at) };
    },
    stoppedAt: dataAt === undefined ? endOfScript(text, readAtLeast) : tree.offset(dataAt),
  };
}

function serialize(text: string, grammar: Grammar): Uint8Array<ArrayBuffer> {
  const instance = current ?? instantiatePrism();
  const { prism } = instance;
  current = undefined;

  const size = Buffer.byteLength(text);
  const options = prism.malloc(Option.Bytes + size + 1);
  if (options === 0) throw new PrismFailure("memory", 0);
  const input = Buffer.from(prism.memory.buffer, options, Option.Bytes + size + 1).fill(0);
  input[Option.Line] = 1;
  input[Option.Grammar] = GRAMMAR_NUMBERS[grammar];
  input[Option.EncodingLocked] = 1;
  input.write(text, Option.Bytes);

  const source = options + Option.Bytes;
  const output = prism.pm_buffer_new();
  let failure: PrismFailure["reason"] | undefined;
  // What an earlier parse has left there could mislead `failingOffset`.
  instance.topOfStack().fill(0);
  try {
    prism.pm_serialize_parse(output, source, size, options);
  } catch (cause) {
    // By name, because the engine's errors belong to another realm where we run in a `vm` context.
    failure = String(cause).startsWith("RangeError") ? "stack" : isOutOfMemory(prism) ? "memory" : "trap";
  }
  if (!instance.isIntact()) failure = "stack";
  if (failure !== undefined) throw new PrismFailure(failure, failingOffset(instance, source, size));

  // An address above 2 GiB comes back negative.
  const start = prism.pm_buffer_value(output) >>> 0;
  const bytes = new Uint8Array(prism.memory.buffer, start, prism.pm_buffer_length(output)).slice();
  prism.pm_buffer_free(output);
  prism.free(options);
  if (prism.memory.buffer.byteLength <= MAX_KEPT_BYTES) current = instance;
  return bytes;
}

/**
 * The parser, whose fields are Prism's secret, stands at the top of the stack. Of its addresses within the source, the
 * farthest is where it had come to.
 */
function failingOffset(instance: PrismInstance, source: number, size: number): number {
  const within = instance.topOfStack().filter((address) => address >= source && address < source + size);
  return Buffer.from(instance.prism.memory.buffer).toString("utf8", source, Math.max(source, ...within))
    .length;
}

function endOfScript(text: string, from: number): number {
  const found = SCRIPT_ENDS.map((character) => text.indexOf(character, from));
  return Math.min(text.length, ...found.filter((at) => at !== -1));
}

import { type Prism, type PrismInstance, instantiatePrism, readCString } from "./instance";
import { type Node, Tree, type TreeAddress } from "./tree";

/** The newest grammar, and the oldest that Prism has. */
export type Grammar = "latest" | "3.3.0";

export interface PrismError {
  /** Prism's own name for it, such as `unexpected_token_ignore`. */
  id: string;
  message: string;
  at: number;
}

/** A parse in Prism's memory, valid until it is released. */
export interface PrismParse {
  address: TreeAddress;
  tree: Tree;
  errors(): Iterable<PrismError>;
  release(): void;
}

/** Prism could not finish. The next file gets a new instance. */
export class PrismFailure extends Error {
  constructor(
    readonly reason: "stack" | "trap",
    /** How far into the text it had come. */
    readonly at: number,
  ) {
    super(reason === "stack" ? "Prism ran out of stack" : "Prism stopped on an internal check");
  }
}

/** Room for `pm_parser_t` and for `pm_options_t`, whose sizes Prism does not export. */
const STRUCT_BYTES = 1024;
/** Memory never shrinks, so an instance that a huge file has inflated is dropped. */
const MAX_KEPT_BYTES = 128 << 20;

let current: PrismInstance | undefined;

/** Parses text as UTF-8, whatever its magic comment says. Throws `PrismFailure`. */
export function parseWithPrism(text: string, grammar: Grammar): PrismParse {
  const instance = (current ??= instantiatePrism());
  const { prism } = instance;

  const size = Buffer.byteLength(text);
  const parser = prism.calloc(1, 2 * STRUCT_BYTES + size + 1);
  const options = parser + STRUCT_BYTES;
  const source = options + STRUCT_BYTES;
  setOptions(prism, options, grammar);
  Buffer.from(prism.memory.buffer, source, size).write(text);

  let root: Node = 0;
  let failure: PrismFailure["reason"] | undefined;
  try {
    prism.pm_parser_init(parser, source, size, options);
    root = prism.pm_parse(parser);
  } catch (cause) {
    // By name, because the engine's errors belong to another realm where we run in a `vm` context.
    failure = String(cause).startsWith("RangeError") ? "stack" : "trap";
  }
  if (!instance.isIntact()) failure = "stack";

  const address = { memory: prism.memory.buffer, parser, source, size, root };
  const tree = new Tree(address, text);
  if (failure !== undefined || address.memory.byteLength > MAX_KEPT_BYTES) current = undefined;
  if (failure !== undefined) throw new PrismFailure(failure, tree.stoppedAt());
  return { address, tree, errors: () => errorsOf(prism, tree), release: () => release(instance, address) };
}

function setOptions(prism: Prism, options: number, grammar: Grammar): void {
  prism.pm_options_line_set(options, 1);
  prism.pm_options_encoding_locked_set(options, 1);
  const name = options + STRUCT_BYTES / 2;
  const length = Buffer.from(prism.memory.buffer, name, grammar.length).write(grammar);
  prism.pm_options_version_set(options, name, length);
}

function* errorsOf(prism: Prism, tree: Tree): Generator<PrismError, undefined> {
  for (const { id, message, at } of tree.errors()) {
    yield {
      id: readCString(prism, prism.pm_diagnostic_id_human(id)),
      message: readCString(prism, message),
      at,
    };
  }
}

function release(instance: PrismInstance, { parser, root }: TreeAddress): void {
  if (instance !== current) return;
  try {
    instance.prism.pm_node_destroy(parser, root);
    instance.prism.pm_parser_free(parser);
    instance.prism.free(parser);
  } catch {
    // Freeing recurses, so a tree that the parser built in a loop can overflow the stack here.
    current = undefined;
  }
}

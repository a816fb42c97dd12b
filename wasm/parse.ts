import { type Prism, type PrismInstance, instantiatePrism } from "./instance";
import { type Node, Tree } from "./tree";

/** The newest grammar, and the oldest that Prism has. */
export type Grammar = "latest" | "3.3.0";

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

let idle: PrismInstance | undefined;

/** Parses text as UTF-8, whatever its magic comment says. The tree is valid only while `read` runs. */
export function withPrismTree<Result>(
  text: string,
  grammar: Grammar,
  read: (tree: Tree, root: Node) => Result,
): Result {
  const instance = idle ?? instantiatePrism();
  idle = undefined;
  const { prism } = instance;

  const size = Buffer.byteLength(text);
  const parser = prism.calloc(1, 2 * STRUCT_BYTES + size + 1);
  const options = parser + STRUCT_BYTES;
  const source = options + STRUCT_BYTES;
  setOptions(prism, options, grammar);
  Buffer.from(prism.memory.buffer, source, size).write(text);

  const openTree = (): Tree => new Tree(prism, parser, text, source, size);
  let root: Node;
  try {
    prism.pm_parser_init(parser, source, size, options);
    root = prism.pm_parse(parser);
  } catch (cause) {
    throw new PrismFailure(
      isStackOverflow(cause) || !instance.isIntact() ? "stack" : "trap",
      openTree().stoppedAt(),
    );
  }
  if (!instance.isIntact()) throw new PrismFailure("stack", 0);

  try {
    return read(openTree(), root);
  } finally {
    if (release(instance, parser, root)) idle = instance;
  }
}

/** By name, because the engine's errors belong to another realm where we run in a `vm` context. */
function isStackOverflow(cause: unknown): boolean {
  return String(cause).startsWith("RangeError");
}

function setOptions(prism: Prism, options: number, grammar: Grammar): void {
  prism.pm_options_line_set(options, 1);
  prism.pm_options_encoding_locked_set(options, 1);
  const name = options + STRUCT_BYTES / 2;
  prism.pm_options_version_set(
    options,
    name,
    Buffer.from(prism.memory.buffer, name, grammar.length).write(grammar),
  );
}

/** Whether the instance can serve again. Freeing recurses, so a tree that was built by a loop can overflow it. */
function release(instance: PrismInstance, parser: number, root: Node): boolean {
  const { prism } = instance;
  if (prism.memory.buffer.byteLength > MAX_KEPT_BYTES) return false;
  try {
    prism.pm_node_destroy(parser, root);
    prism.pm_parser_free(parser);
    prism.free(parser);
  } catch {
    return false;
  }
  return instance.isIntact();
}

import { readFileSync } from "node:fs";
import { PRISM_VERSION } from "./layout.generated";
import { patchPrism } from "./patch";

/** Prism's C API. Every number is an address in `memory`, a size or a boolean. */
export interface Prism {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global;
  _initialize(): void;
  malloc(size: number): number;
  calloc(count: number, size: number): number;
  free(address: number): void;
  pm_version(): number;
  pm_diagnostic_id_human(id: number): number;
  pm_options_line_set(options: number, line: number): void;
  pm_options_encoding_locked_set(options: number, locked: number): void;
  pm_options_version_set(options: number, version: number, length: number): number;
  pm_parser_init(parser: number, source: number, size: number, options: number): void;
  pm_parse(parser: number): number;
  pm_node_destroy(parser: number, node: number): void;
  pm_parser_free(parser: number): void;
}

export interface PrismInstance {
  prism: Prism;
  /** False once the stack has run over its end, after which nothing in the instance can be trusted. */
  isIntact(): boolean;
}

/** More than the engine's own stack can ever fill. Pages that are never touched cost no memory. */
const STACK_BYTES = 32 << 20;
/** Wider than any of Prism's stack frames, so that an overrun cannot step over it. */
const GUARD_BYTES = 4096;
const GUARD = Buffer.alloc(GUARD_BYTES, 0xa5);
const WASI_NOT_SUPPORTED = 52;

let compiled: WebAssembly.Module | undefined;

export function readPrismModule(): Uint8Array {
  return readFileSync(require.resolve("@ruby/prism/src/prism.wasm"));
}

export function compilePrism(module: Uint8Array): WebAssembly.Module {
  return new WebAssembly.Module(patchPrism(module));
}

export function instantiatePrism(module = (compiled ??= compilePrism(readPrismModule()))): PrismInstance {
  // Parsing makes no system call, and Node's own WASI prints a warning.
  const stubs = WebAssembly.Module.imports(module).map(({ name }) => [name, () => WASI_NOT_SUPPORTED]);
  const imports = { wasi_snapshot_preview1: Object.fromEntries(stubs) };
  const prism = new WebAssembly.Instance<Prism>(module, imports).exports;
  prism._initialize();

  const version = readCString(prism, prism.pm_version());
  if (version !== PRISM_VERSION) {
    throw new Error(
      `@ruby/prism ${version} is installed, but only the trees of ${PRISM_VERSION} can be read`,
    );
  }

  const stack = prism.malloc(STACK_BYTES);
  prism.__stack_pointer.value = stack + STACK_BYTES;
  const guard = (): Uint8Array => new Uint8Array(prism.memory.buffer, stack, GUARD_BYTES);
  guard().set(GUARD);
  return { prism, isIntact: () => GUARD.equals(guard()) };
}

export function readCString(prism: Prism, address: number): string {
  const bytes = Buffer.from(prism.memory.buffer, address);
  return bytes.toString("utf8", 0, bytes.indexOf(0));
}

import { readFileSync } from "node:fs";
import { patchPrism } from "./patch";

/** Prism's C API. Every number is an address in `memory`, a size or a boolean. */
export interface Prism {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global;
  _initialize(): void;
  malloc(size: number): number;
  free(address: number): void;
  pm_buffer_new(): number;
  pm_buffer_value(buffer: number): number;
  pm_buffer_length(buffer: number): number;
  pm_buffer_free(buffer: number): void;
  pm_serialize_parse(buffer: number, source: number, size: number, options: number): void;
}

export interface PrismInstance {
  prism: Prism;
  /** False once the stack has run over its end, after which nothing in the instance can be trusted. */
  isIntact(): boolean;
  /** The words of the outermost call. */
  topOfStack(): Uint32Array;
}

/** Far more than code within our limit of nesting needs. Growing by twice as much makes V8 collect its whole heap. */
const STACK_BYTES = 16 << 20;
/** Wider than any of Prism's stack frames, so that an overrun cannot step over it. */
const GUARD_BYTES = 4096;
const GUARD = Buffer.alloc(GUARD_BYTES, 0xa5);
const WASI_NOT_SUPPORTED = 52;

/** Whether a refused allocation may be why Prism has aborted. Its buffers grow by doubling, so this tries as much. */
export function isOutOfMemory({ memory }: Prism): boolean {
  try {
    memory.grow(memory.buffer.byteLength / (64 << 10));
    return false;
  } catch {
    return true;
  }
}

let compiled: WebAssembly.Module | undefined;

function compilePrism(): WebAssembly.Module {
  return new WebAssembly.Module(patchPrism(readFileSync(require.resolve("@ruby/prism/src/prism.wasm"))));
}

export function instantiatePrism(): PrismInstance {
  const module = (compiled ??= compilePrism());
  // Parsing makes no system call, and Node's own WASI prints a warning.
  const stubs = WebAssembly.Module.imports(module).map(({ name }) => [name, () => WASI_NOT_SUPPORTED]);
  const imports = { wasi_snapshot_preview1: Object.fromEntries(stubs) };
  const prism = new WebAssembly.Instance<Prism>(module, imports).exports;
  prism._initialize();

  const stack = prism.malloc(STACK_BYTES);
  if (stack === 0) throw new RangeError("Prism could not allocate memory");
  prism.__stack_pointer.value = stack + STACK_BYTES;
  const guard = (): Uint8Array => new Uint8Array(prism.memory.buffer, stack, GUARD_BYTES);
  guard().set(GUARD);
  return {
    prism,
    isIntact: () => GUARD.equals(guard()),
    topOfStack: () =>
      new Uint32Array(prism.memory.buffer, stack + STACK_BYTES - GUARD_BYTES, GUARD_BYTES / 4),
  };
}

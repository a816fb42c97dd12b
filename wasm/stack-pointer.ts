const PREAMBLE_BYTES = 8;
const EXPORT_SECTION = 7;
const GLOBAL_EXPORT = 3;
/** The linker always makes the stack pointer the first global. */
const STACK_POINTER_INDEX = 0;

/**
 * The module with `__stack_pointer` added to its exports. As shipped, Prism has 64 KB of stack right above its
 * static data, which 150 nested modules silently overwrite. With the pointer in hand we can move the stack.
 */
export function withStackPointerExported(module: Uint8Array): Uint8Array {
  for (let section = PREAMBLE_BYTES; section < module.length;) {
    const size = readUnsigned(module, section + 1);
    const end = size.end + size.value;
    if (module[section] === EXPORT_SECTION) {
      const count = readUnsigned(module, size.end);
      const name = Buffer.from("__stack_pointer");
      const content = Buffer.concat([
        writeUnsigned(count.value + 1),
        module.subarray(count.end, end),
        Uint8Array.of(name.length, ...name, GLOBAL_EXPORT, STACK_POINTER_INDEX),
      ]);
      const before = module.subarray(0, section + 1);
      return Buffer.concat([before, writeUnsigned(content.length), content, module.subarray(end)]);
    }
    section = end;
  }
  throw new Error("prism.wasm has no export section");
}

function readUnsigned(bytes: Uint8Array, start: number): { value: number; end: number } {
  let value = 0;
  for (let at = start; ; at++) {
    const byte = bytes[at] ?? 0;
    value |= (byte & 0x7f) << (7 * (at - start));
    if (byte < 0x80) return { value, end: at + 1 };
  }
}

function writeUnsigned(value: number): Uint8Array {
  return value < 0x80
    ? Uint8Array.of(value)
    : Uint8Array.of((value & 0x7f) | 0x80, ...writeUnsigned(value >>> 7));
}

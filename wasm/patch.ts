/** A small change to the binary of prism.wasm, made in memory each time it is loaded. */
const PREAMBLE_BYTES = 8;
const EXPORT_SECTION = 7;
const GLOBAL_EXPORT = 3;
/** The linker always makes the stack pointer the first global. */
const STACK_POINTER_INDEX = 0;

export function patchPrism(module: Uint8Array): Uint8Array {
  return withSection(module, EXPORT_SECTION, exportStackPointer);
}

/**
 * As shipped, Prism has 64 KB of stack right above its static data, which 150 nested modules silently overwrite.
 * With the pointer in hand we can move the stack.
 */
function exportStackPointer(exports: Uint8Array): Uint8Array {
  const count = readUnsigned(exports, 0);
  const name = Buffer.from("__stack_pointer");
  const added = Uint8Array.of(name.length, ...name, GLOBAL_EXPORT, STACK_POINTER_INDEX);
  return Buffer.concat([writeUnsigned(count.value + 1), exports.subarray(count.end), added]);
}

function withSection(
  module: Uint8Array,
  id: number,
  change: (content: Uint8Array) => Uint8Array,
): Uint8Array {
  for (let section = PREAMBLE_BYTES; section < module.length;) {
    const size = readUnsigned(module, section + 1);
    const end = size.end + size.value;
    if (module[section] === id) {
      const content = change(module.subarray(size.end, end));
      const before = module.subarray(0, section + 1);
      return Buffer.concat([before, writeUnsigned(content.length), content, module.subarray(end)]);
    }
    section = end;
  }
  throw new Error(`prism.wasm has no section ${id}`);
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

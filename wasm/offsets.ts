/** For each byte offset into valid UTF-8, and for its end, the UTF-16 offset of the character there. */
export function utf16Offsets(bytes: Uint8Array): Int32Array {
  const offsets = new Int32Array(bytes.length + 1);
  let units = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    offsets[at] = units;
    if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1;
  }
  offsets[bytes.length] = units;
  return offsets;
}

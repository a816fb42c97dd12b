/** Reads the numbers of Prism's serialization, one after another. */
export class Cursor {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  /** Of up to 32 bits, seven to a byte, the lowest first. From 2 ** 31 on it comes out negative. */
  number(): number {
    const { bytes } = this;
    let { at } = this;
    let byte = bytes[at++] ?? 0;
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) value |= ((byte = bytes[at++] ?? 0) & 0x7f) << shift;
    this.at = at;
    return value;
  }

  skipNumbers(count: number): void {
    const { bytes } = this;
    let { at } = this;
    while (count > 0) if ((bytes[at++] ?? 0) < 0x80) count--;
    this.at = at;
  }

  /** Passes over a length and that many bytes, and gives where they start. */
  skipString(): number {
    const length = this.number();
    return (this.at += length) - length;
  }
}

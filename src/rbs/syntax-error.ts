/** Text that is not RBS. */
export class RbsSyntaxError extends Error {
  override readonly name = "RbsSyntaxError";
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;

  constructor(
    text: string,
    /** In UTF-16 units. */
    readonly offset: number,
    readonly reason: string,
  ) {
    const lines = text.slice(0, offset).split("\n");
    const column = Array.from(lines.at(-1) ?? "").length + 1;
    super(`${lines.length}:${column}: ${reason}`);
    this.line = lines.length;
    this.column = column;
  }
}

import { positionAt } from "./spans";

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
    const { line, column } = positionAt(text, offset);
    super(`${line}:${column}: ${reason}`);
    this.line = line;
    this.column = column;
  }
}

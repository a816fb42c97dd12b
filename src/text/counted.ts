/** `1 file`, `2 files`. For a noun whose plural adds an `s`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

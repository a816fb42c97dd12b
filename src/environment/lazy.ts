import type { Side } from "../rbs/ast";

/** Computes a value when it is first asked for, and keeps it. */
export function once<T extends object | boolean>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

export function oncePerSide<T extends object>(compute: (side: Side) => T): (side: Side) => T {
  let instance: T | undefined;
  let singleton: T | undefined;
  return (side) => (side === "instance" ? (instance ??= compute(side)) : (singleton ??= compute(side)));
}

import type { Side } from "../rbs/ast";

/** The instances of a module, or the module itself. */
export interface Holder {
  readonly name: string;
  readonly side: Side;
}

export function ensure<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Adds a key, and says whether it was new. */
export function claim<K>(set: Set<K>, key: K): boolean {
  return set.size < set.add(key).size;
}

/** A table keyed by a module's name and side, without building a key for each look-up. */
export class SideMap<V> {
  private readonly ofInstances = new Map<string, V>();
  private readonly ofSingletons = new Map<string, V>();

  get({ name, side }: Holder): V | undefined {
    return (side === "instance" ? this.ofInstances : this.ofSingletons).get(name);
  }

  /** Gives the value back. */
  set({ name, side }: Holder, value: V): V {
    (side === "instance" ? this.ofInstances : this.ofSingletons).set(name, value);
    return value;
  }
}

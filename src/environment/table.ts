/** Every declared name, with the declarations that contribute to it. Nothing is read until it is asked for. */
import { combine } from "./combine";
import type { Declared } from "./declared";

/** One declaration of a name. */
export interface Entry {
  readonly name: string;
  readonly kind: Declared["kind"];
  read(): Declared;
}

export class NameTable {
  readonly #entries = new Map<string, Entry[]>();
  readonly #found = new Map<string, Declared | undefined>();

  add(entries: Iterable<Entry>): void {
    for (const entry of entries) {
      const earlier = this.#entries.get(entry.name);
      if (earlier) earlier.push(entry);
      else this.#entries.set(entry.name, [entry]);
    }
  }

  /** Reads nothing, so it can be asked while a declaration is being read. */
  kindOf(name: string): Declared["kind"] | undefined {
    return this.#entries.get(name)?.[0]?.kind;
  }

  find(name: string): Declared | undefined {
    const found = this.#found.get(name);
    if (found) return found;
    const entries = this.#entries.get(name);
    if (!entries || this.#found.has(name)) return undefined;
    // Marks the name as being read, which ends a cycle of class aliases.
    this.#found.set(name, undefined);
    const declared = combine(entries.map((entry) => entry.read()));
    this.#found.set(name, declared);
    return declared;
  }

  /** In the order of their first declarations. */
  names(): string[] {
    return [...this.#entries.keys()];
  }
}

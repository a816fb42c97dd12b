/** Every declared name, with the declarations that contribute to it. Nothing is read until it is asked for. */
import { combine } from "./combine";
import type { Declared } from "./declared";

/** One declaration of a name. */
export interface Entry {
  readonly name: string;
  readonly kind: Declared["kind"];
  read(): Declared;
}

interface Declarations {
  entries: Entry[];
  /** Set as the reading starts, which ends a cycle of class aliases. */
  isRead: boolean;
  combined: Declared | undefined;
}

export class NameTable {
  private readonly byName = new Map<string, Declarations>();
  private onDemand: ((name: string) => Entry[]) | undefined = undefined;
  private readonly demanded = new Set<string>();

  /** `entriesFor` is asked once for each name, when that is first needed. */
  addOnDemand(entriesFor: (name: string) => Entry[]): void {
    this.onDemand = entriesFor;
  }

  private declarationsOf(name: string): Declarations | undefined {
    if (this.onDemand && !this.demanded.has(name)) {
      this.demanded.add(name);
      this.add(this.onDemand(name));
    }
    return this.byName.get(name);
  }

  add(entries: Iterable<Entry>): void {
    for (const entry of entries) {
      const earlier = this.declarationsOf(entry.name);
      if (earlier) earlier.entries.push(entry);
      else this.byName.set(entry.name, { entries: [entry], isRead: false, combined: undefined });
    }
  }

  /** Reads nothing, so it can be asked while a declaration is being read. */
  kindOf(name: string): Declared["kind"] | undefined {
    return this.declarationsOf(name)?.entries[0]?.kind;
  }

  readonly find = (name: string): Declared | undefined => {
    const declarations = this.declarationsOf(name);
    if (declarations && !declarations.isRead) {
      declarations.isRead = true;
      declarations.combined = combine(declarations.entries.map((entry) => entry.read()));
    }
    return declarations?.combined;
  };

  /** In the order of their first declarations. */
  names(): string[] {
    return [...this.byName.keys()];
  }
}

/** Makes the names in a signature file absolute, by the rules of RBS. */
import type { Type, UseDirective } from "../rbs/ast";
import { mapChildren } from "../rbs/map-types";
import { resolveLexically } from "./lexical";
import type { NameTable } from "./table";

export function absolute(name: string): string {
  return name.startsWith("::") ? name : `::${name}`;
}

/** The names that one file can see. */
export class TypeNames {
  readonly #table: NameTable;
  readonly #alsoDeclared: (name: string) => boolean;
  /** A later clause hides an earlier one, so the last is first here. */
  readonly #clauses: UseDirective["clauses"];

  constructor(
    table: NameTable,
    directives: readonly UseDirective[],
    alsoDeclared: (name: string) => boolean,
  ) {
    this.#table = table;
    this.#alsoDeclared = alsoDeclared;
    this.#clauses = directives.flatMap((directive) => directive.clauses).reverse();
  }

  /** Class aliases are followed. A name that nothing declares is taken to be at the top level. */
  resolve(written: string, nesting: readonly string[]): string {
    const [head = "", ...tail] = written.split("::");
    let name = head && (this.#imported(head) ?? resolveLexically(head, nesting, this.#exists) ?? `::${head}`);
    name = this.#withoutAlias(name);
    for (const part of tail) name = this.#withoutAlias(`${name}::${part}`);
    return name;
  }

  resolveType(type: Type, nesting: readonly string[]): Type {
    const mapped = mapChildren(type, (child) => this.resolveType(child, nesting));
    if (mapped.kind !== "named" && mapped.kind !== "singleton") return mapped;
    return { ...mapped, name: this.resolve(mapped.name, nesting) };
  }

  readonly #exists = (name: string): boolean => {
    const kind = this.#table.kindOf(name);
    return kind === undefined ? this.#alsoDeclared(name) : kind !== "constant";
  };

  #imported(head: string): string | undefined {
    for (const clause of this.#clauses) {
      const name = absolute(clause.name);
      if (name.endsWith("::*")) {
        const child = name.slice(0, -1) + head;
        if (this.#exists(child)) return child;
      } else if (clause.as === undefined ? name.endsWith(`::${head}`) : clause.as === head) return name;
    }
    return undefined;
  }

  #withoutAlias(name: string): string {
    const declared = this.#table.kindOf(name) === "moduleAlias" ? this.#table.find(name) : undefined;
    return declared?.kind === "moduleAlias" ? declared.target : name;
  }
}

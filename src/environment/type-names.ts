/** Makes the names in a signature file absolute, by the rules of RBS. */
import type { Type, UseDirective } from "../rbs/ast";
import { mapChildren } from "../rbs/map-types";
import { importedName } from "../rbs/use-clauses";
import { resolveLexically } from "./lexical";
import type { NameTable } from "./table";

export function absolute(name: string): string {
  return name.startsWith("::") ? name : `::${name}`;
}

/** The names that one file can see. */
export class TypeNames {
  readonly #table: NameTable;
  readonly #alsoDeclared: (name: string) => boolean;
  readonly #clauses: UseDirective["clauses"];

  constructor(
    table: NameTable,
    directives: readonly UseDirective[],
    alsoDeclared: (name: string) => boolean,
  ) {
    this.#table = table;
    this.#alsoDeclared = alsoDeclared;
    this.#clauses = directives.flatMap((directive) => directive.clauses);
  }

  /** Class aliases are followed. A name that nothing declares is taken to be at the top level. */
  resolve(written: string, nesting: readonly string[]): string {
    const [head = "", ...tail] = written.split("::");
    let name =
      head &&
      (importedName(head, this.#clauses, this.#exists) ??
        resolveLexically(head, nesting, this.#exists) ??
        `::${head}`);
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

  #withoutAlias(name: string): string {
    const declared = this.#table.kindOf(name) === "moduleAlias" ? this.#table.find(name) : undefined;
    return declared?.kind === "moduleAlias" ? declared.target : name;
  }
}

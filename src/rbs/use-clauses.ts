/** What a file's `use` clauses make of a name. */
import type { UseClause } from "./ast";

export interface Import {
  /** Absolute. */
  name: string;
  /** It counts only if something of that name is declared. */
  byWildcard: boolean;
}

/** The meanings of a name's first part, in the order in which RBS tries them: a later clause hides an earlier one. */
export function importsOf(head: string, clauses: readonly UseClause[]): Import[] {
  const imports: Import[] = [];
  for (const clause of clauses.toReversed()) {
    const name = clause.name.replace(/^(?:::)?/, "::");
    if (name.endsWith("::*")) imports.push({ name: name.slice(0, -1) + head, byWildcard: true });
    else if (clause.as === undefined ? name.endsWith(`::${head}`) : clause.as === head)
      return [...imports, { name, byWildcard: false }];
  }
  return imports;
}

export function importedName(
  head: string,
  clauses: readonly UseClause[],
  exists: (name: string) => boolean,
): string | undefined {
  if (clauses.length === 0) return undefined;
  return importsOf(head, clauses).find(({ name, byWildcard }) => !byWildcard || exists(name))?.name;
}

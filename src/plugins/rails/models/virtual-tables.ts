/**
 * SQLite's virtual tables. Their columns hold whatever is put in, whichever type is written.
 *
 *     create_virtual_table "entries", "fts5", ["body", "tokenize='porter'"]        def body: () -> untyped
 */
import type { Table } from "./schema";
import { unquoted } from "./sql-tokens";

/** Other modules take arguments that are no columns, such as a file's name. */
const LISTS_COLUMNS = /^(?:fts[345]|rtree(?:_i32)?|geopoly|vec0)$/i;

export function virtualTable(module: string, args: readonly string[][]): Table | undefined {
  if (!LISTS_COLUMNS.test(module)) return undefined;
  const columns = args.flatMap(([first, second]) => {
    const isOption = second === "=" || (first === "tokenize" && /^fts[34]$/i.test(module));
    // A plus marks a column that is not indexed.
    const name = first === "+" ? second : first;
    return isOption || name === undefined
      ? []
      : [{ name: unquoted(name), cast: undefined, array: false, nullable: true }];
  });
  return { columns, primaryKey: [] };
}

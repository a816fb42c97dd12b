/**
 * Reads the tables of a `db/structure.sql`, as PostgreSQL, MySQL and SQLite dump them.
 *
 *     CREATE TABLE public.posts (
 *       title character varying NOT NULL        def title: () -> String
 *     );
 */
import type { Column, Table } from "./schema";
import { keywordsOf, listIn, split, textOfTokens, tokensIn, unquoted } from "./sql-tokens";
import { castOfSql } from "./sql-types";
import { virtualTable } from "./virtual-tables";

/**
 * The start of an item that is no column. Every database reserves the first words. The others can be a column's name,
 * so what follows them decides.
 */
const CONSTRAINT =
  /^(?:(?:constraint|primary|unique|check|foreign|not) |exclude (?:using |\()|period for |(?:(?:fulltext|spatial|vector) )?(?:key|index) [`(])/i;

/** The casts of the database's own enums and domains. */
type Types = ReadonlyMap<string, string | undefined>;

export function readStructure(text: string): Map<string, Table> {
  const tables = new Map<string, Table>();
  const types = new Map<string, string | undefined>();
  for (const statement of split(tokensIn(text), ";")) {
    const open = statement.indexOf("(");
    const head = textOfTokens(open < 0 ? statement : statement.slice(0, open));
    const [, created, module] =
      /\bCREATE (?:\w+ )?TABLE (?:IF NOT EXISTS )?(.+?)(?: USING (\w+))?$/i.exec(head) ?? [];
    const keyed = /^ALTER TABLE (?:ONLY )?(.+?) ADD (?:CONSTRAINT .+ )?PRIMARY KEY$/i.exec(head)?.[1];
    const defined = /^CREATE (?:TYPE|DOMAIN) (\S+) AS /.exec(head)?.[1];
    if (created !== undefined && open >= 0) {
      const table = module
        ? virtualTable(module, listIn(statement))
        : tableOf(listIn(statement), parentsOf(statement, tables), types);
      if (table) tables.set(created, table);
    } else if (defined !== undefined) {
      const { cast, array } = columnOf(defined, statement.slice(statement.indexOf("AS") + 1), types);
      types.set(defined, array ? undefined : cast);
    }
    const altered = tables.get(keyed ?? "");
    if (altered) altered.primaryKey = namesListedIn(statement);
  }
  return tables;
}

/** PostgreSQL leaves out the columns that a table inherits. */
function parentsOf(statement: readonly string[], tables: ReadonlyMap<string, Table>): Table[] {
  const at = statement.indexOf("INHERITS");
  return at < 0 ? [] : listIn(statement.slice(at)).flatMap((name) => tables.get(textOfTokens(name)) ?? []);
}

function tableOf(items: readonly string[][], parents: readonly Table[], types: Types): Table {
  const columns = new Map(parents.flatMap((parent) => parent.columns).map((each) => [each.name, each]));
  let primaryKey: string[] = [];
  for (const item of items) {
    const [first, ...rest] = item;
    if (first === undefined) continue;
    const isKey = /\bprimary key\b/.test(keywordsOf(item));
    const name = unquoted(first);
    const isColumn = !CONSTRAINT.test(item.join(" "));
    if (isColumn) columns.set(name, columnOf(name, rest, types));
    if (isKey) primaryKey = isColumn ? [name] : namesListedIn(item);
  }
  return { columns: [...columns.values()], primaryKey };
}

function columnOf(name: string, tokens: readonly string[], types: Types): Column {
  const keywords = keywordsOf(tokens);
  return {
    name,
    cast: castOfSql(tokens, types),
    array: keywords.replace(/\bdefault\b.*/, "").includes("["),
    nullable: !/\b(?:(?<!\bis )not null|primary key)\b/.test(keywords),
  };
}

function namesListedIn(tokens: readonly string[]): string[] {
  return listIn(tokens).flatMap(([first]) => (first === undefined ? [] : [unquoted(first)]));
}

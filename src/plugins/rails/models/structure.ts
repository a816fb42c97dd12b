/**
 * Reads the tables of a `db/structure.sql`, as PostgreSQL, MySQL and SQLite dump them.
 *
 *     CREATE TABLE public.posts (
 *       title character varying NOT NULL        def title: () -> String
 *     );
 */
import type { Column, Table } from "./schema";

/** Comments, `$tag$` bodies, strings, quoted names, words and single signs. One that is not closed ends the file. */
const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|(\$\w*\$)[^]*?(?:\1|$)|'[^']*'?|"[^"]*"?|`[^`]*`?|[\p{L}\p{N}_]+|\S/gu;
/** MySQL alone escapes a quote with a backslash, and alone quotes names with backquotes. */
const ESCAPE_IN_MYSQL = /\\[^]/g;

const CONSTRAINT = /^(?:constraint|primary|unique|check|foreign|exclude|like|fulltext|spatial)$/i;

/** By the start of an SQL type. The first that matches applies. */
const CASTS: readonly (readonly [type: RegExp, cast: string])[] = [
  [/^(?:bool(?:ean)?\b|tinyint \( 1 \))/, "boolean"],
  [
    /^(?:(?:tiny|small|medium|big)?(?:int(?:eger|[248])?|serial)\b|(?:decimal|numeric) \( \d+ (?:, 0 )?\))/,
    "integer",
  ],
  [/^(?:decimal|numeric|money)\b/, "decimal"],
  [/^(?:float|double|real)/, "float"],
  [/^(?:timestamp|datetime|time\b)/, "datetime"],
  [/^date\b/, "date"],
  [/^(?:inet|cidr)\b/, "inet"],
  [/^interval\b/, "interval"],
  [/^hstore\b/, "hstore"],
  [/^(?:(?:var)?(?:char|binary)|(?:tiny|medium|long)?(?:text|blob)|citext|bytea|uuid|enum)/, "string"],
];

export function readStructure(text: string): Map<string, Table> {
  const tables = new Map<string, Table>();
  const enums = new Set<string>();
  const plain = text.includes("CREATE TABLE `") ? text.replace(ESCAPE_IN_MYSQL, "") : text;
  const tokens = (plain.match(TOKEN) ?? []).filter((token) => !/^(?:--|\/\*)/.test(token));
  for (const statement of split(tokens, ";")) {
    const open = statement.indexOf("(");
    if (open < 0) continue;
    const head = statement.slice(0, open).map(unquoted).join(" ").replaceAll(" . ", ".");
    const items = split(statement.slice(open + 1), ",");
    const created = /\bCREATE (?:\w+ )?TABLE (?:IF NOT EXISTS )?(.+)$/i.exec(head)?.[1];
    const keyed = /^ALTER TABLE (?:ONLY )?(\S+) ADD .*PRIMARY KEY$/i.exec(head)?.[1];
    const enumerated = /^CREATE TYPE (?:\S+\.)?(\S+) AS ENUM$/i.exec(head)?.[1];
    if (created !== undefined) tables.set(created, tableOf(items, enums));
    else if (enumerated !== undefined) enums.add(enumerated.toLowerCase());
    const altered = tables.get(keyed ?? "");
    if (altered) altered.primaryKey = firstNames(items);
  }
  return tables;
}

/** At each separator outside brackets, up to the first bracket that closes none. */
function split(tokens: readonly string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token === "(" || token === "[") depth++;
    else if ((token === ")" || token === "]") && --depth < 0 && separator !== ";") break;
    if (token === separator && (depth === 0 || separator === ";")) {
      parts.push([]);
      depth = 0;
    } else parts.at(-1)?.push(token);
  }
  return parts;
}

function tableOf(items: readonly string[][], enums: ReadonlySet<string>): Table {
  const table: Table = { columns: [], primaryKey: [] };
  for (const item of items) {
    const [first, ...rest] = item;
    if (first === undefined) continue;
    const isKey = /\bprimary key\b/i.test(item.filter((token) => !token.startsWith("'")).join(" "));
    const isIndex = /^(?:KEY|INDEX)$/.test(first);
    if (!CONSTRAINT.test(first) && !isIndex) {
      table.columns.push(columnOf(unquoted(first), rest, enums, isKey));
      if (isKey) table.primaryKey = [unquoted(first)];
    } else if (isKey) table.primaryKey = firstNames(split(item.slice(item.indexOf("(") + 1), ","));
  }
  return table;
}

function columnOf(
  name: string,
  tokens: readonly string[],
  enums: ReadonlySet<string>,
  isKey: boolean,
): Column {
  const words = (tokens[1] === "." ? tokens.slice(2) : tokens).map((token) =>
    token.startsWith("'") ? "''" : unquoted(token).toLowerCase(),
  );
  const text = words.join(" ");
  const type = text.replace(/ (?:default|generated|check)\b.*/, "");
  return {
    name,
    cast: enums.has(words[0] ?? "") ? "enum" : CASTS.find(([pattern]) => pattern.test(type))?.[1],
    array: type.includes("["),
    nullable: !isKey && !/(?<!\bis) not null\b/.test(text),
  };
}

function firstNames(items: readonly string[][]): string[] {
  return items.flatMap(([first]) => (first === undefined ? [] : [unquoted(first)]));
}

function unquoted(token: string): string {
  return token.replace(/^["`']|["`']$/g, "");
}

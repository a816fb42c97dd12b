/**
 *     create_table "posts" do |t|        def id: () -> Integer
 *       t.string "title"                 def title: () -> String?
 *     end
 */
import type { Project } from "../../../model/project";
import type { ProjectFile } from "../../../options";
import type { CallNode, Expr } from "../../../ruby/ast";
import { literalText, statementsOf } from "../../../ruby/shapes";
import { isConflictMarker } from "../../../text/conflicts";
import { decodeText } from "../../../text/decode";
import type { Application } from "../application";
import type { Config } from "../config/settings";
import { nodesIn, optionIn, parseFile, textsIn } from "../config/syntax";
import { conflictInDump } from "../messages";
import { split, tokensIn } from "./sql-tokens";
import { castOfSql } from "./sql-types";
import { readStructure } from "./structure";
import { virtualTable } from "./virtual-tables";

export interface Column {
  name: string;
  /** As a `schema.rb` spells it: `string`, `bigint`. */
  cast: string | undefined;
  array: boolean;
  nullable: boolean;
}

export interface Table {
  columns: Column[];
  primaryKey: string[];
}

/** An engine keeps its schema in the application that tests it. */
export const SCHEMA_FILES = ["db", "test/dummy/db", "spec/dummy/db"].flatMap((folder) => [
  `${folder}/*schema.rb`,
  `${folder}/*structure.sql`,
]);

const SCHEMA_FILE = /(?:^|\/)db\/(?:(.*)_)?(schema\.rb|structure\.sql)$/;

/** SQL is read leniently, so of all that can be wrong with it only a merge conflict is noticed. */
function textOfDump({ path, content }: ProjectFile, { diagnostics }: Project): string {
  const { text } = decodeText(content);
  const line = text.split(/\r?\n/).findIndex((each) => each.startsWith("<") && isConflictMarker(each)) + 1;
  if (line > 0) diagnostics.push({ ...conflictInDump(), path, line, column: 1 });
  return text;
}

export class Schema {
  /** By the database's name, which is empty for the first. */
  private readonly databases = new Map<string, Map<string, Table>>();

  constructor({ files, project, config: { texts } }: Application) {
    // A dump in the other format may be left over from before a change.
    const isCurrent = ({ name }: ProjectFile): boolean =>
      name.endsWith(".sql") === (texts.get("schema_format") === "sql");
    for (const source of files.toSorted((a, b) => Number(isCurrent(b)) - Number(isCurrent(a)))) {
      const [, database = "", form] = SCHEMA_FILE.exec(source.name) ?? [];
      if (!form || this.databases.has(database)) continue;
      const tables =
        form === "schema.rb"
          ? withAffixes(readSchema(parseFile(source, project).body), texts)
          : readStructure(textOfDump(source, project));
      this.databases.set(database, tables);
    }
  }

  get isEmpty(): boolean {
    return this.databases.size === 0;
  }

  /** The model's own database is tried first. A name without a schema finds the table in any, `public` first. */
  find(name: string, database = ""): Table | undefined {
    const bare = name.replace(/^public\./, "");
    for (const tables of [this.databases.get(database), ...this.databases.values()]) {
      const table = tables?.get(bare) ?? tables?.get(`public.${bare}`);
      if (table) return table;
    }
    return [...this.databases.values()]
      .flatMap((tables) => [...tables])
      .find(([key]) => key.endsWith(`.${name}`))?.[1];
  }
}

/** The dumper takes the application's prefix and suffix off the names that have both, so a name may stand for either. */
function withAffixes(tables: ReadonlyMap<string, Table>, texts: Config["texts"]): Map<string, Table> {
  const [prefix = "", suffix = ""] = [texts.get("table_name_prefix"), texts.get("table_name_suffix")];
  const whole = [...tables].map(
    ([name, table]) => [name.replace(/[^.]+$/, (bare) => prefix + bare + suffix), table] as const,
  );
  return new Map([...tables, ...whole]);
}

const NO_COLUMNS = /^(?:index|foreign_key)$|_constraint$/;

function readSchema(body: Expr | undefined): Map<string, Table> {
  const tables = new Map<string, Table>();
  for (const node of nodesIn(body)) {
    if (node.kind !== "call") continue;
    const [name, module = "", ...args] = textsIn(node.args);
    if (name === undefined) continue;
    if (node.name === "create_table") tables.set(name, tableOf(node));
    // The dumper cuts the arguments at each comma, also within quotes.
    const virtual =
      node.name === "create_virtual_table" && virtualTable(module, split(tokensIn(args.join()), ","));
    if (virtual) tables.set(name, virtual);
  }
  return tables;
}

function tableOf({ args, block }: CallNode): Table {
  const columns = block?.kind === "block" ? statementsOf(block.body).flatMap(columnsOf) : [];
  const id = optionIn(args.at(-1), "id");
  const key = optionIn(args.at(-1), "primary_key");
  if (id?.kind === "false" || key?.kind === "array") return { columns, primaryKey: textsIn([key]) };
  const name = literalText(key) ?? "id";
  const cast = id?.kind === "hash" ? castOf(optionIn(id, "type"), id) : castOf(id, args.at(-1));
  return { columns: [{ name, cast, array: false, nullable: false }, ...columns], primaryKey: [name] };
}

/** A string may be SQL, as for MySQL's `enum('a','b')`. Keys are integers by default. */
function castOf(type: Expr | undefined, options: Expr | undefined): string | undefined {
  if (!type) return "integer";
  const ofSql = type.kind === "string" ? castOfSql(tokensIn(type.value)) : undefined;
  return ofSql ?? scaled(literalText(type), options);
}

/** A decimal column with no places after the point holds integers. */
function scaled(cast: string | undefined, options: Expr | undefined): string | undefined {
  const scale = optionIn(options, "scale");
  const isWhole = scale ? scale.kind === "integer" && scale.value === 0 : optionIn(options, "precision");
  return cast === "decimal" && isWhole ? "integer" : cast;
}

/** Of a line such as `t.string "title", null: false`. */
export function columnsOf(statement: Expr): Column[] {
  if (statement.kind !== "call" || statement.receiver?.kind !== "local" || NO_COLUMNS.test(statement.name))
    return [];
  const options = statement.args.at(-1);
  const option = (key: string): Expr | undefined => optionIn(options, key);
  const texts = textsIn(statement.args);
  const column = (
    name: string,
    cast: string | undefined,
    nullable = option("null")?.kind !== "false",
  ): Column => ({ name, cast, array: option("array")?.kind === "true", nullable });

  switch (statement.name) {
    case "timestamps":
      return ["created_at", "updated_at"].map((name) =>
        column(name, "datetime", option("null")?.kind === "true"),
      );
    case "references":
    case "belongs_to":
      return texts.flatMap((name) => [
        column(`${name}_id`, castOf(option("type"), options)),
        ...(option("polymorphic")?.kind === "true" ? [column(`${name}_type`, "string")] : []),
      ]);
    case "column":
      return texts.slice(0, 1).map((name) => column(name, castOf(statement.args[1], options)));
    case "virtual":
      return texts.map((name) => column(name, option("type") && castOf(option("type"), options)));
    default:
      return texts.map((name) => column(name, scaled(statement.name, options)));
  }
}

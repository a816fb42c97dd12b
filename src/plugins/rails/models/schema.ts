/**
 *     create_table "posts" do |t|        def id: () -> Integer
 *       t.string "title"                 def title: () -> String?
 *     end
 */
import type { CallNode, Expr } from "../../../ruby/ast";
import { literalText, statementsOf } from "../../../ruby/shapes";
import { decodeText } from "../../../text/decode";
import type { Application } from "../application";
import { nodesIn, optionIn, parseFile, textsIn } from "../config/syntax";
import { readStructure } from "./structure";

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
export const SCHEMA_FILES = [
  "db/*schema.rb",
  "db/*structure.sql",
  "test/dummy/db/schema.rb",
  "spec/dummy/db/schema.rb",
];

const SCHEMA_FILE = /(?:^|\/)db\/(?:(.*)_)?(schema\.rb|structure\.sql)$/;

export class Schema {
  /** By the database's name, which is empty for the first. */
  private readonly databases = new Map<string, Map<string, Table>>();

  constructor({ files, project }: Application) {
    for (const source of files) {
      const [, database = "", form] = SCHEMA_FILE.exec(source.name) ?? [];
      if (!form || this.databases.has(database)) continue;
      const tables =
        form === "schema.rb"
          ? readSchema(parseFile(source, project).body)
          : readStructure(decodeText(source.content).text);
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

const NO_COLUMNS = /^(?:index|foreign_key)$|_constraint$/;

function readSchema(body: Expr | undefined): Map<string, Table> {
  const tables = new Map<string, Table>();
  for (const node of nodesIn(body)) {
    const name = node.kind === "call" && node.name === "create_table" ? literalText(node.args[0]) : undefined;
    if (node.kind === "call" && name !== undefined) tables.set(name, tableOf(node));
  }
  return tables;
}

function tableOf({ args, block }: CallNode): Table {
  const columns = block?.kind === "block" ? statementsOf(block.body).flatMap(columnsOf) : [];
  const id = optionIn(args.at(-1), "id");
  const key = optionIn(args.at(-1), "primary_key");
  if (id?.kind === "false" || key?.kind === "array") return { columns, primaryKey: textsIn([key]) };
  const name = literalText(key) ?? "id";
  const cast = literalText(id?.kind === "hash" ? optionIn(id, "type") : id) ?? "integer";
  return { columns: [{ name, cast, array: false, nullable: false }, ...columns], primaryKey: [name] };
}

/** Of a line such as `t.string "title", null: false`. */
export function columnsOf(statement: Expr): Column[] {
  if (statement.kind !== "call" || statement.receiver?.kind !== "local" || NO_COLUMNS.test(statement.name))
    return [];
  const option = (key: string): Expr | undefined => optionIn(statement.args.at(-1), key);
  const texts = textsIn(statement.args);
  const column = (
    name: string,
    written: string | undefined,
    nullable = option("null")?.kind !== "false",
  ): Column => {
    const scale = option("scale");
    const isWhole =
      written === "decimal" &&
      (scale ? scale.kind === "integer" && scale.value === 0 : !!option("precision"));
    return { name, cast: isWhole ? "integer" : written, array: option("array")?.kind === "true", nullable };
  };

  switch (statement.name) {
    case "timestamps":
      return ["created_at", "updated_at"].map((name) =>
        column(name, "datetime", option("null")?.kind === "true"),
      );
    case "references":
    case "belongs_to":
      return texts.flatMap((name) => [
        column(`${name}_id`, literalText(option("type")) ?? "integer"),
        ...(option("polymorphic")?.kind === "true" ? [column(`${name}_type`, "string")] : []),
      ]);
    case "column":
      return texts.slice(0, 1).map((name) => column(name, texts[1]));
    case "virtual":
      return texts.map((name) => column(name, literalText(option("type"))));
    default:
      return texts.map((name) => column(name, statement.name));
  }
}

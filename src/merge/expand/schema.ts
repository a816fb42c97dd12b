/** Reads the tables of a `db/schema.rb`. */
import type { CallNode, Expr } from "../../ruby/ast";
import { statementsOf } from "../../ruby/shapes";
import { forEachChild } from "../../ruby/walk";

export interface Column {
  name: string;
  /** As the schema spells it: `string`, `bigint`. */
  cast: string | undefined;
  array: boolean;
  nullable: boolean;
}

const NO_COLUMNS = /^(?:index|foreign_key)$|_constraint$/;

export function readSchema(body: Expr): Map<string, Column[]> {
  const tables = new Map<string, Column[]>();
  const visit = (node: Expr): void => {
    if (node.kind !== "call" || node.name !== "create_table") return forEachChild(node, visit);
    const name = literalText(node.args[0]);
    const columns = node.block?.kind === "block" ? statementsOf(node.block.body).flatMap(columnsOf) : [];
    if (name !== undefined) tables.set(name, [...primaryKeyOf(node), ...columns]);
  };
  visit(body);
  return tables;
}

export function literalText(node: Expr | undefined): string | undefined {
  if (node?.kind === "call" && node.name === "freeze") return literalText(node.receiver);
  return node?.kind === "string" || node?.kind === "symbol" ? node.value : undefined;
}

function primaryKeyOf(table: CallNode): Column[] {
  const id = optionIn(table.args.at(-1), "id");
  const key = optionIn(table.args.at(-1), "primary_key");
  const name = key ? literalText(key) : "id";
  if (id?.kind === "false" || name === undefined) return [];
  const cast = literalText(id?.kind === "hash" ? optionIn(id, "type") : id) ?? "integer";
  return [{ name, cast, array: false, nullable: false }];
}

function columnsOf(statement: Expr): Column[] {
  if (statement.kind !== "call" || statement.receiver?.kind !== "local" || NO_COLUMNS.test(statement.name))
    return [];
  const option = (key: string): Expr | undefined => optionIn(statement.args.at(-1), key);
  const texts = statement.args.flatMap((argument) => literalText(argument) ?? []);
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

function optionIn(options: Expr | undefined, key: string): Expr | undefined {
  return options?.kind === "hash"
    ? options.entries.find((entry) => literalText(entry.key) === key)?.value
    : undefined;
}

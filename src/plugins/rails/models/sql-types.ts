/**
 * What a `schema.rb` would call an SQL type.
 *
 *     character varying(20)        string
 *     numeric(10,0)                integer
 */
import { textOfTokens } from "./sql-tokens";

/** By the whole words at the start of a type. The first that matches applies. */
const CASTS = (
  [
    [/bool|boolean|tinyint \( 1 \)/, "boolean"],
    [/(?:tiny|small|medium|big)?(?:int|integer|serial)|int[248]|oid|year/, "integer"],
    [/(?:decimal|numeric) \( \d+ (?:, 0 )?\)/, "integer"],
    [/decimal|numeric|money/, "decimal"],
    [/float[48]?|double|real/, "float"],
    [/timestamptz|timestamp (?:\( \d \) )?with/, "timestamptz"],
    [/timestamp|datetime/, "datetime"],
    // Rails does not know PostgreSQL's time with a zone.
    [/time(?! (?:\( \d \) )?with )/, "time"],
    [/date/, "date"],
    [/inet|cidr/, "inet"],
    [/interval/, "interval"],
    [/hstore/, "hstore"],
    [/n?(?:var)?char|character|bpchar|name|(?:tiny|medium|long)?text|clob|citext|enum|set/, "string"],
    [/(?:var)?binary|(?:tiny|medium|long)?blob|bytea|bit|uuid|xml|ltree|macaddr|tsvector/, "string"],
    [/line|lseg|box|path|circle/, "string"],
  ] as const
).map(([words, cast]) => [new RegExp(`^(?:${words.source})(?: |$)`), cast] as const);

/** `defined` has the casts of the database's own enums and domains. An extension's type may be in any schema. */
export function castOfSql(
  tokens: readonly string[],
  defined?: ReadonlyMap<string, string | undefined>,
): string | undefined {
  const isQualified = tokens[1] === ".";
  const name = textOfTokens(tokens.slice(0, isQualified ? 3 : 1));
  if (defined?.has(name)) return defined.get(name);
  const type = isQualified ? (tokens[2] ?? "") : textOfTokens(tokens).toLowerCase();
  if (isQualified && !/^(?:citext|hstore|ltree)$/.test(type)) return undefined;
  return CASTS.find(([pattern]) => pattern.test(type))?.[1];
}

/** Which classes ActiveRecord's macros apply to, and the types of their attributes. */
import type { Type } from "../../rbs/ast";
import { arrayOf, BOOL, named, optional, UNTYPED } from "../../rbs/types";
import type { Lineage } from "../knowledge";
import type { Handler, Invocation } from "./invocation";

/** Superclasses from other gems that have macros of the same names with other meanings. */
const NO_RECORD =
  /^::(?:Action|Active(?:Job|Model|Resource|Support)::|Dry::|Grape|GraphQL::|Sequel::)|(?:Controller|Decorator|Entity|Form|Job|Mailer|Policy|Presenter|Resource|Serializer|Struct)(?:::Base)?$/;

export function mayBeRecord({ ancestors, unknownSuperclass }: Lineage): boolean {
  if (ancestors.includes("::ActiveRecord::Base")) return true;
  return unknownSuperclass !== undefined && !NO_RECORD.test(unknownSuperclass);
}

export function isOnRecord({ context }: Invocation): boolean {
  const lineage = context.run.knowledge?.lineageOf(context);
  return context.side === "instance" && lineage !== undefined && mayBeRecord(lineage);
}

/** A concern that uses these macros shows what its includers are, wherever they get them from. */
export const onRecords =
  (handler: Handler): Handler =>
  (call) =>
    isOnRecord(call) || call.context.origin?.inConcern ? handler(call) : undefined;

const CAST_TYPES = new Map(
  Object.entries({
    "::String": ["string", "immutable_string", "text", "citext", "binary", "blob", "uuid", "enum"],
    "::Integer": [
      "integer",
      "bigint",
      "big_integer",
      "serial",
      "bigserial",
      "primary_key",
      "unsigned_integer",
    ],
    "::Float": ["float"],
    "::BigDecimal": ["decimal", "numeric"],
    "::Date": ["date"],
    // ActiveSupport::TimeWithZone answers to `Time` too.
    "::Time": ["datetime", "time", "timestamp", "timestamptz"],
  }).flatMap(([name, casts]) => casts.map((cast) => [cast, name] as const)),
);

/** `isDeclared` is asked because `Date` and `BigDecimal` are not in core. */
export function attributeType(
  cast: string | undefined,
  { array, nullable }: { array: boolean | undefined; nullable: boolean },
  isDeclared: (name: string) => boolean,
): Type {
  const name = CAST_TYPES.get(cast ?? "");
  const element = cast === "boolean" ? BOOL : name !== undefined && isDeclared(name) ? named(name) : UNTYPED;
  const type = array === undefined ? UNTYPED : array ? arrayOf(element) : element;
  return nullable ? optional(type) : type;
}

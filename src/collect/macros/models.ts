/** Which classes ActiveRecord's macros apply to, and the types of their attributes. */
import type { Type } from "../../rbs/ast";
import { arrayOf, BOOL, named, optional, union, UNTYPED } from "../../rbs/types";
import { absolute } from "../context";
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

export function isDeclared(name: string, { context }: Invocation): boolean {
  return context.run.knowledge?.nameOf(absolute(name).owner) !== undefined;
}

/** A concern that uses these macros shows what its includers are, wherever they get them from. */
export const onRecords =
  (handler: Handler): Handler =>
  (call) =>
    isOnRecord(call) || call.context.origin?.inConcern ? handler(call) : undefined;

const TIME_WITH_ZONE = "::ActiveSupport::TimeWithZone";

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
    "::Time": ["datetime", "time", "timestamp", "timestamptz"],
  }).flatMap(([name, casts]) => casts.map((cast) => [cast, name] as const)),
);

/** `exists` is asked because `Date` and `BigDecimal` are not in core. */
export function attributeType(
  cast: string | undefined,
  { array, nullable }: { array: boolean | undefined; nullable: boolean },
  exists: (name: string) => boolean,
): Type {
  const element = castType(cast, exists);
  const type = array === undefined ? UNTYPED : array ? arrayOf(element) : element;
  return nullable ? optional(type) : type;
}

function castType(cast: string | undefined, exists: (name: string) => boolean): Type {
  if (cast === "boolean") return BOOL;
  const name = CAST_TYPES.get(cast ?? "");
  if (name === undefined || !exists(name)) return UNTYPED;
  // Where nothing declares it, `Time` alone is the nearest: a time in a zone has its methods, and says that it is one.
  return name === "::Time" && exists(TIME_WITH_ZONE)
    ? union([named(name), named(TIME_WITH_ZONE)])
    : named(name);
}

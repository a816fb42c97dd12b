/**
 *     t.integer "age"        def age: () -> Integer?
 *                            def age=: (_ToI? value) -> void
 */
import type { Type } from "../../../rbs/ast";
import { arrayOf, BOOL, named, optional, union, UNTYPED } from "../../../rbs/types";
import type { Application } from "../application";

/** What an attribute's reader gives, apart from nil, and what its writer can cast to that. */
export interface Cast {
  gives: Type;
  takes: Type;
}

export const UNKNOWN_CAST: Cast = { gives: UNTYPED, takes: UNTYPED };

const TIME_WITH_ZONE = "::ActiveSupport::TimeWithZone";
const TIMES = ["::Time", TIME_WITH_ZONE, "::Date", "::String"];

const CASTS = new Map(
  (
    [
      ["string immutable_string text citext binary blob uuid enum ltree xml macaddr", "::String", ["::_ToS"]],
      ["bit bit_varying tsvector line lseg box path polygon circle", "::String", ["::_ToS"]],
      [
        "integer bigint big_integer serial bigserial primary_key unsigned_integer oid",
        "::Integer",
        ["::_ToI"],
      ],
      ["float", "::Float", ["::_ToF"]],
      ["decimal numeric money", "::BigDecimal", ["::Numeric", "::String"]],
      ["date", "::Date", TIMES],
      ["datetime time timestamp timestamptz", TIME_WITH_ZONE, TIMES],
    ] as const
  ).flatMap(([casts, gives, takes]) => casts.split(" ").map((cast) => [cast, { gives, takes }] as const)),
);

const OF_POSTGRESQL = new Map([
  ["inet", named("::IPAddr")],
  ["cidr", named("::IPAddr")],
  ["interval", named("::ActiveSupport::Duration")],
  ["hstore", named("::Hash", [named("::String"), optional(named("::String"))])],
]);

/** `isZoned` says that times are converted to the application's zone. It and `array` are absent where they cannot be told. */
export function castNamed(
  app: Application,
  name: string | undefined,
  array: boolean | undefined,
  isZoned: boolean | undefined,
): Cast {
  const known = CASTS.get(name ?? "");
  if (known?.gives === TIME_WITH_ZONE && isZoned === undefined) return UNKNOWN_CAST;
  const isUsable = (type: string): boolean =>
    type === TIME_WITH_ZONE ? !!isZoned : type.includes("_") || app.declares(type);
  let cast = name === "boolean" ? { gives: BOOL, takes: named("::boolish") } : UNKNOWN_CAST;
  const other = OF_POSTGRESQL.get(name ?? "");
  if (other && app.declares(other.name)) cast = { gives: other, takes: UNTYPED };
  else if (known?.gives === TIME_WITH_ZONE && !isZoned) cast = { gives: named("::Time"), takes: UNTYPED };
  else if (known && isUsable(known.gives)) {
    const takes =
      known.takes === TIMES && !isZoned
        ? UNTYPED
        : union(known.takes.filter(isUsable).map((type) => named(type)));
    cast = { gives: named(known.gives), takes: optional(takes) };
  }
  if (array === false) return cast;
  return array ? { gives: arrayOf(cast.gives), takes: optional(arrayOf(UNTYPED)) } : UNKNOWN_CAST;
}

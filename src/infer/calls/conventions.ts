/** What Ruby code takes for granted of a method's name, whatever the receiver. */
import { words } from "../syntax/shapes";
import { arrayOf, BOOL, FLOAT, hashOf, INTEGER, STRING, SYMBOL, UNKNOWN, type Value } from "../values/value";
import type { Call } from "./call";

function table(rows: readonly (readonly [names: string, result: Value])[]): ReadonlyMap<string, Value> {
  return new Map(rows.flatMap(([names, result]) => [...words(names)].map((name) => [name, result])));
}

/** Ruby itself relies on these, so they hold for the project's definitions too. */
const PROMISED = table([
  ["to_s to_str inspect", STRING],
  ["to_i to_int", INTEGER],
  ["to_f", FLOAT],
  ["to_sym", SYMBOL],
  ["to_a", arrayOf(UNKNOWN)],
  ["to_h to_hash", hashOf(UNKNOWN, UNKNOWN)],
]);

const CONVENTIONAL = table([
  [
    "! != !~ == eql? equal? nil? is_a? kind_of? instance_of? respond_to? frozen? instance_variable_defined?",
    BOOL,
  ],
  ["empty? include? key? has_key? member? any? all? none? zero? start_with? end_with? match?", BOOL],
  ["object_id __id__ bytesize", INTEGER],
  ["to_json sprintf", STRING],
]);

/** These mean something else where they take arguments. */
const WITHOUT_ARGUMENTS = table([["hash length size", INTEGER]]);

export function promisedResult(name: string): Value | undefined {
  return PROMISED.get(name);
}

export function conventionalResult({ name, positional, keywords, spread }: Call): Value | undefined {
  const isBare = positional.length === 0 && !keywords && !spread;
  return PROMISED.get(name) ?? CONVENTIONAL.get(name) ?? (isBare ? WITHOUT_ARGUMENTS.get(name) : undefined);
}

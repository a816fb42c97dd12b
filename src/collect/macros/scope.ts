/**
 *     scope :to_cities, ->(*names) { where(city: names) }        def self.to_cities: (*untyped names) -> untyped
 */
import { UNKNOWN } from "../values";
import { Generator } from "./generate";
import { type Handler, namesIn } from "./invocation";

export const scope: Handler = (call) => {
  const body = call.args[1];
  if (body?.kind !== "proc" && body?.kind !== "unknown" && body?.kind !== "module") return undefined;
  // The body runs on a relation, so it says nothing about a method of the class.
  const parameters = body.kind === "proc" ? body.block.parameters : undefined;
  for (const name of namesIn(call.args.slice(0, 1), call))
    new Generator(call).singleton?.method(name, { parameters });
  return UNKNOWN;
};

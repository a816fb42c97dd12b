/**
 *     class Suit < T::Enum          class Suit
 *       enums do              ->      Spades: Suit
 *         Spades = new                def serialize: () -> String
 *       end                           def self.values: () -> Array[instance]
 *     end                           end
 */
import { addFact, commentsAt, type Context, siteAt } from "../../collect/context";
import { named } from "../../rbs/types";
import type { CallNode, Expr } from "../../ruby/ast";
import { blockBody } from "./calls";
import { addSorbetMethods, superclassOf } from "./generated";

const SERIALIZED_CLASSES: ReadonlyMap<Expr["kind"], string> = new Map([
  ["string", "::String"],
  ["symbol", "::Symbol"],
  ["integer", "::Integer"],
]);

export function collectEnums(call: CallNode, context: Context): boolean {
  const { owner } = context;
  const body = blockBody(call);
  if (call.receiver || !body || !owner || superclassOf(context) !== "T::Enum") return false;
  const serialized = new Set<string>();
  for (const statement of body.kind === "sequence" ? body.statements : [body]) {
    if (statement.kind !== "assign" || statement.target.kind !== "constant") continue;
    const argument = statement.value.kind === "call" ? statement.value.args[0] : undefined;
    serialized.add(SERIALIZED_CLASSES.get(argument?.kind ?? "string") ?? "untyped");
    addFact(context, {
      kind: "constant",
      ...siteAt(context, statement.at),
      // The class's name is looked up from outside, where no value of the same name can hide it.
      nesting: owner.parent,
      path: statement.target.path,
      value: undefined,
      type: named(owner.path),
      statedBy: "sorbet",
      comments: commentsAt(context, statement.at, statement.end),
    });
  }
  // An RBI file writes a bare `new` whatever the value is.
  const isKnown = serialized.size > 0 && !context.file.path.endsWith(".rbi");
  addSorbetMethods(context, call.at, enumMethods(isKnown ? [...serialized].join(" | ") : "untyped"));
  return true;
}

function enumMethods(serialized: string): string {
  return `
    def self.values: () -> ::Array[instance]
    def self.each_value: () { (instance) -> void } -> ::Array[instance] | () -> ::Enumerator[instance, untyped]
    def self.deserialize: (untyped serialized) -> instance
    def self.from_serialized: (untyped serialized) -> instance
    def self.try_deserialize: (untyped serialized) -> instance?
    def self.has_serialized?: (untyped serialized) -> bool
    def serialize: () -> (${serialized})`;
}

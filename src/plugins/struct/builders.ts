/**
 *     Coord = Struct.new(:lat)        class Coord < Struct[untyped]
 *                                     end
 */
import type { Context } from "../../collect/context";
import { builderName } from "../../collect/module-builders";
import type { NamedType } from "../../rbs/ast";
import { named, UNTYPED } from "../../rbs/types";
import type { CallNode } from "../../ruby/ast";

export function classBuiltBy(
  call: CallNode,
  context: Context,
): { superclass: NamedType; macro: string } | undefined {
  const macro = builderName(call);
  if (macro === "Data.define") return { superclass: named("::Data"), macro };
  const superclass = macro === "Struct.new" ? named("::Struct", [UNTYPED]) : heirOfStruct(call, context);
  return superclass && { superclass, macro: "Struct.new" };
}

/** `Options.new(:a, :b)` builds a class where `Options` inherits from Struct, which only a replay can tell. */
export function mayBuildClass({ name, receiver, args }: CallNode): boolean {
  return name === "new" && receiver?.kind === "constant" && args[0]?.kind === "symbol";
}

function heirOfStruct(call: CallNode, context: Context): NamedType | undefined {
  const { knowledge } = context.run;
  if (!knowledge || !call.receiver || !mayBuildClass(call)) return undefined;
  const builder = context.run.evaluate(call.receiver, context);
  if (builder.kind !== "module") return undefined;
  const name = knowledge.nameOf(builder.owner);
  const { ancestors, hasFields } = knowledge.ancestryOf(builder);
  return name !== undefined && ancestors.includes("::Struct") && !hasFields ? named(name) : undefined;
}

/** The methods that a class inherits from one of Sorbet's, which is left out of the output. */
import { addFact, type Context } from "../../collect/context";
import type { OpeningFact } from "../../collect/facts";
import { statedMethod } from "../../collect/stated";
import { parseMembers } from "../../rbs/parser";

/** The opening of the class or module whose body is being collected. */
export function openingOf({ run, owner }: Context): OpeningFact | undefined {
  return run.facts.findLast((fact): fact is OpeningFact => fact.kind === "opening" && fact.owner === owner);
}

/** As written, without a leading `::`. */
export function superclassOf(context: Context): string | undefined {
  const superclass = openingOf(context)?.superclass;
  return typeof superclass === "object" ? superclass.name.replace(/^::/, "") : undefined;
}

export function addSorbetMethods(context: Context, at: number, rbs: string): void {
  for (const member of parseMembers(rbs)) {
    if (member.kind !== "method") continue;
    const side = member.side === "singleton" ? "singleton" : "instance";
    addFact(context, {
      ...statedMethod(context, at, member.name, "sorbet"),
      side,
      overloads: member.overloads,
    });
  }
}

/** Facts whose types an annotation states. */
import { type Notation, type Unreadable, unreadableAnnotation } from "../diagnostics/annotations";
import type { Type } from "../rbs/ast";
import { NO_COMMENTS } from "./comments";
import { addFact, type Context, report, siteAt } from "./context";
import { unknownMethod } from "./definitions";
import type { AttributeFact, EmbeddedFact, MethodFact, Scope } from "./facts";

type Shared = Omit<AttributeFact, "kind" | "access" | "variable" | "type">;

/** What a stated method and a stated attribute have in common. */
export function statedCallable(context: Context, at: number, name: string, statedBy: Notation): Shared {
  const site = siteAt(context, at);
  return { ...site, name, statedBy, visibility: "public", comments: NO_COMMENTS, sigs: [], generated: true };
}

export function statedMethod(context: Context, at: number, name: string, statedBy: Notation): MethodFact {
  return Object.assign(unknownMethod(siteAt(context, at), name), { generated: true, statedBy });
}

/** A qualified name, as in `type A::id`, declares it in that namespace. */
export function addEmbedded(
  context: Context,
  at: number,
  declaration: EmbeddedFact["declaration"],
  statedBy: Notation,
): void {
  const cut = declaration.name.lastIndexOf("::");
  const path = declaration.name.slice(0, cut);
  const qualified: Scope | undefined =
    cut > 0 ? { kind: "reference", path, parent: context.nesting } : undefined;
  const owner = cut < 0 ? context.nesting : qualified;
  addFact(context, { kind: "embedded", ...siteAt(context, at), owner, declaration, statedBy });
}

export function typeOrReport(
  context: Context,
  notation: Notation,
  type: Type | Unreadable | undefined,
): Type | undefined {
  if (type?.kind !== "unreadable") return type;
  report(context, type.at, unreadableAnnotation(notation, type.reason));
  return undefined;
}

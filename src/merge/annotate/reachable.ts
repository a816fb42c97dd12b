import type { EmbeddedModel } from "../../model/model";
import type { Type } from "../../rbs/ast";
import type { TypeResolver } from "./resolver";

export type EmbeddedDeclaration = EmbeddedModel["declaration"];

/** The declarations that `start` leads to, one step or more along `next`. */
export function reachable(
  resolver: TypeResolver,
  start: EmbeddedDeclaration,
  next: (from: EmbeddedDeclaration) => readonly Type[],
): Set<EmbeddedDeclaration> {
  const found = new Set<EmbeddedDeclaration>();
  const waiting = [start];
  for (let from = waiting.pop(); from; from = waiting.pop()) {
    for (const type of next(from)) {
      const to = type.kind === "named" ? resolver.embedded.get(type.name)?.declaration : undefined;
      if (!to || found.has(to)) continue;
      found.add(to);
      waiting.push(to);
    }
  }
  return found;
}

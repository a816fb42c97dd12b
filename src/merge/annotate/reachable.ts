import type { Type } from "../../rbs/ast";
import type { EmbeddedModel } from "../model";
import type { Resolver } from "./resolver";

export type Declaration = EmbeddedModel["declaration"];

/** The declarations that `start` leads to, one step or more along `next`. */
export function reachable(
  resolver: Resolver,
  start: Declaration,
  next: (from: Declaration) => readonly Type[],
): Set<Declaration> {
  const found = new Set<Declaration>();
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

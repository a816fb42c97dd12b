import { lastSegment } from "../merge/names";
import type { Declaration, TypeParam } from "../rbs/ast";
import { UNTYPED } from "../rbs/types";
import type { ForeignUse, Roster } from "./roster";

/** A placeholder for each name that the output mentions and nothing declares. */
export function stubDeclarations({ foreign }: Roster): Declaration[] {
  return [...foreign]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, use]) => placeholder(name.slice(2), use));
}

function placeholder(name: string, { role, arity }: ForeignUse): Declaration {
  // With defaults, a mention may give any number of arguments.
  const typeParams = Array.from({ length: arity }, (_, index): TypeParam => ({
    name: `T${index + 1}`,
    variance: "out",
    unchecked: true,
    default: UNTYPED,
  }));
  const segment = lastSegment(name);
  if (segment.startsWith("_")) return { kind: "interface", name, typeParams, members: [] };
  if (/^[a-z]/.test(segment)) return { kind: "typeAlias", name, typeParams, type: UNTYPED };
  return role === "class" || role === "type"
    ? { kind: "class", name, typeParams, members: [] }
    : { kind: "module", name, typeParams, members: [], selfTypes: [] };
}

import { childName, lastSegment } from "../model/names";
import type { Declaration, Member, MethodMember, TypeParam } from "../rbs/ast";
import { isOpening } from "../rbs/members";
import { named, SIDES, UNTYPED } from "../rbs/types";
import type { ForeignUse, Roster } from "./roster";

/** The plugins' stand-ins, and a placeholder for each other name that the output mentions and nothing declares, with the assumed methods. */
export function stubDeclarations(roster: Roster): Declaration[] {
  const { standIns, assumed } = roster.project;
  for (const { name } of standIns) roster.useNamespaceOf(`::${name}`);
  const placeholders = [...roster.foreign]
    .map(([name, use]) => placeholder(name.slice(2), use, assumed.get(name) ?? []))
    .filter(({ name }) => !standIns.some((standIn) => standIn.name === name));
  const reopenings = [...assumed].flatMap(([name, methods]) => {
    const { kind, typeParams } = roster.project.modules.get(name) ?? {};
    const isPlain = kind && typeParams?.length === 0 && roster.standingOf(name) === "own";
    return isPlain ? assumptionsOf(kind, name, methods) : [];
  });
  return onePerName([...standIns, ...placeholders, ...reopenings]).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** `sync` tells the declarations of this file apart by their names. */
function onePerName(declarations: readonly Declaration[]): Declaration[] {
  const byName = new Map<string, Declaration>();
  for (const each of declarations) {
    const first = byName.get(each.name) ?? each;
    const isReopened = first !== each && isOpening(first) && isOpening(each);
    byName.set(each.name, isReopened ? { ...first, members: [...first.members, ...each.members] } : first);
  }
  return [...byName.values()];
}

/** They stand in modules, so that the class may come to declare one of them itself. */
function assumptionsOf(
  kind: "class" | "module",
  owner: string,
  methods: readonly MethodMember[],
): Declaration[] {
  const parts = SIDES.flatMap((side) => {
    const members = methods
      .filter((each) => each.side === side)
      .map((each): Member => ({ ...each, side: "instance" }));
    const name = childName(owner, side === "instance" ? "AssumedMethods" : "AssumedClassMethods");
    const module: Declaration = {
      kind: "module",
      name: name.slice(2),
      typeParams: [],
      members,
      selfTypes: [],
    };
    const mixin: Member = {
      kind: "mixin",
      how: side === "instance" ? "include" : "extend",
      module: named(name),
    };
    return members.length > 0 ? [{ module, mixin }] : [];
  });
  const reopened = { name: owner.slice(2), typeParams: [], members: parts.map(({ mixin }) => mixin) };
  return [
    kind === "class" ? { kind, ...reopened } : { kind, ...reopened, selfTypes: [] },
    ...parts.map(({ module }) => module),
  ];
}

function placeholder(name: string, { role, arity }: ForeignUse, methods: readonly Member[]): Declaration {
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
    ? { kind: "class", name, typeParams, members: methods }
    : { kind: "module", name, typeParams, members: methods, selfTypes: [] };
}

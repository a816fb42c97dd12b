/**
 * A gem is generated against the gems before it, but it is also loaded beside signatures that it cannot be built on:
 * the project's, and standard libraries that only other code asks for. Where both declare one thing, the gem gives way.
 */
import { type Declared, type Environment, isModule, type Provenance } from "../environment/declared";
import { memberName } from "../model/names";
import type { Declaration, Member, Side } from "../rbs/ast";
import { SIDES } from "../rbs/types";

/** One thing that only one signature file may declare. */
export interface Claim {
  /** `::A`, `::A <` for its superclass, `::A#method` or `::A.method`. */
  id: string;
  rival: Provenance;
}

/** Whether the rivals still declare what an id names. */
export function isClaimed(id: string, rivals: Environment): boolean {
  const [, name = "", mark, method = ""] = /^([\w\P{ASCII}:]+)([ #.])?(.*)/u.exec(id) ?? [];
  const rival = rivals.find(name);
  if (mark === undefined || !isModule(rival)) return mark === undefined && rival !== undefined;
  if (mark === " ") return rival.superclass !== undefined;
  const declared = rival.methods(mark === "#" ? "instance" : "singleton").get(method);
  return declared !== undefined && !declared.overloading;
}

/** The declaration without what the rivals declare, which goes into `claims`. Absent if that is all of it. */
export function giveWay(
  declaration: Declaration,
  rivals: Environment,
  claims: Claim[],
): Declaration | undefined {
  const { name, kind } = declaration;
  const rival = rivals.find(name);
  if (!rival) return declaration;
  if (!isModule(rival) || (kind !== "class" && kind !== "module") || !fits(declaration, rival)) {
    // A gem that takes a library's name for something else is never loaded with that library.
    if (rival.source === "library" && (isModule(rival) || kind === "class" || kind === "module"))
      return declaration;
    claims.push({ id: name, rival });
    return undefined;
  }
  const members = declaration.members.flatMap((member): Member[] => {
    const taken = methodsIn(member).flatMap(([side, method]) => {
      const other = rival.methods(side).get(method);
      return other && !other.overloading ? { id: memberName(name, side, method), rival: other } : [];
    });
    claims.push(...taken);
    if (taken.length === 0) return [member];
    if (member.kind !== "attribute" || member.access !== "accessor" || taken.length > 1) return [];
    return [{ ...member, access: taken[0]?.id.endsWith("=") ? "reader" : "writer" }];
  });
  const parent = declaration.kind === "class" && declaration.superclass;
  if (!parent || !rival.superclass || rival.source !== "signatures") return { ...declaration, members };
  if (parent.name === rival.superclass.name && parent.args.length === 0) return { ...declaration, members };
  claims.push({ id: `${name} <`, rival });
  return { ...declaration, members, superclass: undefined };
}

function fits(declaration: Declaration, rival: Declared): boolean {
  if (!isModule(rival) || !("members" in declaration)) return false;
  const isEmpty = SIDES.every((side) => rival.methods(side).size === 0);
  // `sync` declares a namespace that it does not know as a module, and mends that once it does.
  const isGuess = rival.source === "signatures" && rival.kind === "module" && isEmpty;
  return (
    (rival.kind === declaration.kind || isGuess) && rival.typeParams.length === declaration.typeParams.length
  );
}

function methodsIn(member: Member): [Side, string][] {
  if (member.kind === "alias") return [[member.side, member.name]];
  if (member.kind === "attribute") {
    const reader: [Side, string][] = member.access === "writer" ? [] : [[member.side, member.name]];
    return member.access === "reader" ? reader : [...reader, [member.side, `${member.name}=`]];
  }
  if (member.kind !== "method" || member.overloading) return [];
  return (member.side === "both" ? SIDES : [member.side]).map((side) => [side, member.name]);
}

/** The lines that `list`, `ancestors`, `methods` and `method` print, in the form of their `rbs` namesakes. */
import { linearize } from "../../environment/ancestors";
import { allMethods } from "../../environment/rbs-methods";
import { memberName } from "../../model/names";
import type { Side } from "../../rbs/ast";
import { named, singleton } from "../../rbs/types";
import { spellMethodType, spellType } from "./spelling";
import type { Listed, Subject } from "./subject";

/** Classes and modules come first, then their aliases, then interfaces. No `kinds` means all. */
export function listLines(subject: Subject, kinds: readonly Listed["kind"][]): string[] {
  const rank = ({ kind, isAlias }: Listed): number => (kind === "interface" ? 2 : Number(isAlias));
  return subject
    .list()
    .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .sort((a, b) => rank(a) - rank(b))
    .map(({ name, kind, isAlias }) => `${name} (${kind}${isAlias ? " alias" : ""})`);
}

export function ancestorLines({ moduleOf }: Subject, name: string, side: Side): string[] {
  return linearize(moduleOf(name)?.name ?? name, side, moduleOf, true)
    .filter((ancestor, index) => index === 0 || moduleOf(ancestor.name)?.kind !== "interface")
    .map((ancestor) =>
      spellType((ancestor.side === "singleton" ? singleton : named)(ancestor.name, ancestor.args)),
    );
}

/** As in `rbs`, a class alias has no methods of its own. */
export function methodNameLines({ moduleOf }: Subject, name: string, side: Side, inherit: boolean): string[] {
  return [...allMethods(moduleOf(name)?.name ?? name, side, moduleOf)]
    .filter(([, method]) => inherit || (method.implementedIn ?? method.definedIn) === name)
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([methodName, method]) => `${methodName} (${method.visibility})`);
}

/** Absent where there is no such method. */
export function methodLines(
  subject: Subject,
  name: string,
  side: Side,
  methodName: string,
): string[] | undefined {
  const { moduleOf, originsOf } = subject;
  const method = allMethods(moduleOf(name)?.name ?? name, side, moduleOf).get(methodName);
  if (!method) return undefined;
  const types = method.parts.flatMap((part) => part.types().map(spellMethodType));
  const locations = method.parts.flatMap((part) => part.declaration.locations);
  const width = Math.max(...types.map((type) => type.length));
  const origins = originsOf && method.parts.flatMap((part) => originsOf(part.declaration));
  return [
    memberName(name, side, methodName),
    `  defined_in: ${method.definedIn}`,
    `  implementation: ${method.implementedIn ?? ""}`,
    `  accessibility: ${method.visibility}`,
    "  types:",
    ...types.map((type, index) => `${type.padEnd(width)}   at ${locations[index]}`).map(asAlternative),
    ...(origins ? ["  origins:", ...origins.map(asAlternative)] : []),
  ];
}

function asAlternative(text: string, index: number): string {
  return `    ${index === 0 ? " " : "|"} ${text}`;
}

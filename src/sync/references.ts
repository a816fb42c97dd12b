/** What the signatures name, and so would not load without. */
import { resolveLexically } from "../environment/lexical";
import { namespacesOf } from "../model/names";
import type { Member, Type } from "../rbs/ast";
import { mapChildren, mapMember } from "../rbs/map-types";
import type { Body } from "./document";
import type { Generation } from "./generation";
import { type Inventory, meaningsOf } from "./inventory";
import { headerKey, keyOf } from "./parts";

/**
 * The keys of the method that an alias stands for, or of the types that a member or header names and that neither
 * the code nor a library would declare if the signatures did not.
 */
export function keysNeededBy(
  member: Member,
  parent: Body,
  generation: Generation,
  inventory: Inventory,
): string[] {
  if (member.kind === "alias") return [keyOf({ ...member, name: member.target }, parent.nesting[0] ?? "")];
  return namesIn(member).flatMap((written) => {
    for (const name of meaningsOf(written, parent)) {
      const [asModule, asConstant] = [headerKey(name), name.slice(2)];
      const source = generation.project.environment.find(name)?.source ?? "signatures";
      if (source !== "signatures" || generation.has(asModule) || generation.has(asConstant)) break;
      if (inventory.openings.has(name)) return asModule;
      if (inventory.declaring(asConstant).length > 0) return asConstant;
    }
    return [];
  });
}

/** The names of types in a member, as they are written. Of a class or module, those in its header alone. */
export function namesIn(member: Member): string[] {
  const names: string[] = [];
  mapNames(member, (name) => {
    names.push(name);
    return name;
  });
  return names;
}

export function mapNames(member: Member, map: (name: string) => string): Member {
  if (member.kind === "moduleAlias") return { ...member, target: map(member.target) };
  const mapType = (type: Type): Type => {
    const mapped = mapChildren(type, mapType);
    return mapped.kind === "named" || mapped.kind === "singleton"
      ? { ...mapped, name: map(mapped.name) }
      : mapped;
  };
  const mapped = mapMember(member, mapType);
  return mapped.kind === "interface"
    ? { ...mapped, members: mapped.members.map((each) => mapNames(each, map)) }
    : mapped;
}

/** How to write an absolute name within `nesting`: as `preferred` if that means it there, or else as short as can be. */
export function spellingOf(
  name: string,
  preferred: string,
  nesting: readonly string[],
  exists: (name: string) => boolean,
): string {
  const shorter = preferred.startsWith("::")
    ? []
    : [...namespacesOf(name), ""].map(({ length }) => name.slice(length + 2));
  return (
    [preferred, ...shorter].find((written) => resolveLexically(written, nesting, exists) === name) ?? name
  );
}

/** The classes and modules that a header, a mixin or an alias of a module stands on. */
export function basesOf(member: Member): string[] {
  if (member.kind === "class") return member.superclass ? [member.superclass.name] : [];
  if (member.kind === "module") return member.selfTypes.map(({ name }) => name);
  if (member.kind === "mixin") return [member.module.name];
  return member.kind === "moduleAlias" ? [member.target] : [];
}

/** What the signatures name, and so would not load without. */
import type { Member, Type } from "../rbs/ast";
import { mapChildren, mapMember } from "../rbs/map-types";
import type { Piece } from "./document";
import type { Generation } from "./generation";
import { type Inventory, meaningsOf } from "./inventory";
import { headerKey, keyOf } from "./parts";

/**
 * The keys of the method that an alias stands for, or of the types that a member or header names and that neither
 * the code nor a library would declare if the signatures did not.
 */
export function keysNeededBy(
  { member, parent }: Piece,
  generation: Generation,
  inventory: Inventory,
): string[] {
  if (!member) return [];
  if (member.kind === "alias") return [keyOf({ ...member, name: member.target }, parent.nesting[0] ?? "")];
  const inner = member.kind === "interface" ? member.members : [];
  const names = member.kind === "moduleAlias" ? [member.target] : [member, ...inner].flatMap(typeNamesIn);
  return names.flatMap((written) => {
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

/** As they are written. Of a class, module or interface, those in its header alone. */
export function typeNamesIn(member: Member): string[] {
  const names: string[] = [];
  const note = (type: Type): Type => {
    if (type.kind === "named" || type.kind === "singleton") names.push(type.name);
    return mapChildren(type, note);
  };
  mapMember(member, note);
  return names;
}

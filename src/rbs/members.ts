import type {
  AttributeMember,
  ClassDeclaration,
  Declaration,
  Member,
  MethodMember,
  ModuleDeclaration,
  UseDirective,
  Visibility,
} from "./ast";

const DECLARATION_KINDS = new Set(["class", "module", "interface", "constant", "typeAlias", "moduleAlias"]);

/** Whether it can also stand at the top of a file. */
export function isDeclaration(member: Member): member is Declaration {
  return DECLARATION_KINDS.has(member.kind);
}

/** An interface is not one: it cannot be reopened, so it is treated as a single member. */
export function isOpening(
  member: Member | UseDirective | undefined,
): member is ClassDeclaration | ModuleDeclaration {
  return member?.kind === "class" || member?.kind === "module";
}

/** A method is not spread, since there are many and each spread makes a hidden class of its own. */
export function withVisibility(
  member: MethodMember | AttributeMember,
  visibility: Visibility | undefined,
): MethodMember | AttributeMember {
  if (member.kind === "attribute") return { ...member, visibility };
  const { kind, name, side, overloads, overloading, comment, annotations } = member;
  return { kind, name, side, visibility, overloads, overloading, comment, annotations };
}

import type { Declaration, Member } from "./ast";

const DECLARATION_KINDS = new Set(["class", "module", "interface", "constant", "typeAlias", "moduleAlias"]);

/** Whether it can also stand at the top of a file. */
export function isDeclaration(member: Member): member is Declaration {
  return DECLARATION_KINDS.has(member.kind);
}

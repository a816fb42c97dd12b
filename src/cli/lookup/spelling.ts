/** Types spelled as the `rbs` command spells them, which differs from our printer in spacing and order. */
import type { FunctionType, MethodType, Param, RecordField, Type } from "../../rbs/ast";
import { flatLayout } from "../../rbs/layout";
import { mapChildren, mapMethodType } from "../../rbs/map-types";
import { printMethodType, printType } from "../../rbs/printer";
import { writeType } from "../../rbs/type-printer";

export function spellType(type: Type): string {
  return printType(respell(type));
}

export function spellMethodType({ typeParams, params, block, returns }: MethodType): string {
  const ordered = requiredKeywordsFirst({
    typeParams,
    params,
    block: block && requiredKeywordsFirst(block),
    returns,
  });
  return printMethodType(mapMethodType(ordered, respell));
}

function respell(type: Type): Type {
  if (type.kind === "tuple") {
    return verbatim(type.types.length === 0 ? "[ ]" : `[ ${type.types.map(spellType).join(", ")} ]`);
  }
  if (type.kind === "literal") return verbatim(writeType(type, flatLayout({ rbsVersion: 4 })));
  if (type.kind === "record") {
    return verbatim(type.fields.length === 0 ? "{ }" : `{ ${type.fields.map(spellField).join(", ")} }`);
  }
  if (type.kind === "optional" && type.type.kind === "literal" && type.type.of === "symbol") {
    return verbatim(`${spellType(type.type)} ?`);
  }
  if (type.kind === "union") {
    const bare = (member: Type): Type =>
      member.kind === "intersection" ? respell(member) : verbatim(spellType(member));
    return mapChildren(type, bare);
  }
  return mapChildren(type.kind === "proc" ? requiredKeywordsFirst(type) : type, respell);
}

function spellField({ key, type, required }: RecordField): string {
  const label =
    key.of === "symbol" && /^(?!\d)\w+$/.test(key.value) ? `${key.value}:` : `${spellType(key)} =>`;
  return `${required ? "" : "?"}${label} ${spellType(type)}`;
}

/** The printer writes a variable's name as it is. */
function verbatim(text: string): Type {
  return { kind: "variable", name: text };
}

function requiredKeywordsFirst<T extends FunctionType>(callable: T): T {
  const rank = ({ kind }: Param): number => ["keyword", "optionalKeyword", "keywordRest"].indexOf(kind);
  return { ...callable, params: callable.params && callable.params.toSorted((a, b) => rank(a) - rank(b)) };
}

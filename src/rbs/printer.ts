/** RBS trees as text, in the style of hand-written signatures. */
import type { ContainerDeclaration, Member, MethodType, RbsFile, Type, UseDirective } from "./ast";
import { FLAT, indentUnit, type PrintOptions } from "./layout";
import { type MemberOptions, printAnnotation, printSignature } from "./signature-printer";
import { withoutControlCodes } from "./strings";
import { writeMethodType, writeType } from "./type-printer";

export type { PrintOptions } from "./layout";

/** Comments that belong to no declaration or member are not printed; the Prettier plugin keeps those. */
export function printRbs(file: RbsFile, options: PrintOptions): string {
  const top = { ...options, indent: "" };
  const parts = [
    printComment(file.header ?? [], ""),
    printMembers(file.directives, top),
    printMembers(file.declarations, top),
  ];
  return parts.filter((part) => part !== "").join("\n");
}

/** With its comment, annotations and members. Every line starts with `indent`; the last has no line end. */
export function printMember(member: Member | UseDirective, options: MemberOptions): string {
  const { indent } = options;
  const comment = member.comment ? printComment(member.comment, indent) : "";
  const text = comment + printAnnotations(member, indent) + printSignature(member, options);
  if (!isContainer(member)) return text;
  const { printWidth, tabWidth, useTabs, rbsVersion } = options;
  const body = printMembers(member.members, {
    printWidth,
    tabWidth,
    useTabs,
    rbsVersion,
    indent: indent + indentUnit(options),
  });
  return `${text}\n${body}${indent}end`;
}

/** On one line. */
export function printType(type: Type): string {
  return writeType(type, FLAT);
}

/** On one line. */
export function printMethodType(methodType: MethodType): string {
  return writeMethodType(methodType, FLAT);
}

// eslint-disable-next-line no-control-regex -- `\p{Cc}` takes several times as long
const CONTROL_CODE = /[\0-\x1f\x7f-\x9f]/;

/** Each line with its line end. */
export function printComment(lines: readonly string[], indent: string): string {
  let text = "";
  for (const line of lines) {
    if (!CONTROL_CODE.test(line)) {
      text += `${indent}#${line.trimEnd()}\n`;
      continue;
    }
    // A line break would end the comment.
    const shown = withoutControlCodes(line).trimEnd();
    for (const part of shown.split(/\r\n?|\n/)) text += `${indent}#${part.trimEnd()}\n`;
  }
  return text;
}

/** Each on a line of its own, with its line end. */
export function printAnnotations(member: Member | UseDirective, indent: string): string {
  if (!member.annotations || member.kind === "variable" || member.kind === "section") return "";
  return member.annotations.map((annotation) => `${indent}${printAnnotation(annotation)}\n`).join("");
}

/** Whether two neighbours go without a blank line between them: bare one-liners of the same kind do. */
export function staysTogether(above: Member | UseDirective, below: Member | UseDirective): boolean {
  return above.kind === below.kind && isOneLiner(above) && isOneLiner(below);
}

function isOneLiner(member: Member | UseDirective): boolean {
  if (member.kind === "method" || member.kind === "section" || isContainer(member)) return false;
  return !member.comment?.length && !member.annotations?.length;
}

function isContainer(member: Member | UseDirective): member is ContainerDeclaration {
  const { kind } = member;
  return kind === "class" || kind === "module" || kind === "interface";
}

function printMembers(members: readonly (Member | UseDirective)[], options: MemberOptions): string {
  const lines: string[] = [];
  let previous: Member | UseDirective | undefined;
  for (const member of members) {
    if (previous && !staysTogether(previous, member)) lines.push("");
    lines.push(printMember(member, options));
    previous = member;
  }
  lines.push("");
  // Text that is added up keeps all its pieces alive, and text that is joined is copied. So only the innermost is joined.
  return members.some(isContainer) ? lines.reduce((text, line) => `${text}\n${line}`) : lines.join("\n");
}

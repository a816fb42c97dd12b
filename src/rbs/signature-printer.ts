/** The text of a single member, without its comment and annotations. Of a class or module, its header. */
import type { AliasMember, AttributeMember, Member, MethodMember, Overload, Type, UseDirective } from "./ast";
import { type Description, fit, fitSimply, flatLayout, type Layout, type PrintOptions } from "./layout";
import { backquote, spellMethod } from "./names";
import { withoutControlCodes } from "./strings";
import { writeAfterParams, writeMethodType, writeParams, writeType, writeTypeParams } from "./type-printer";

export interface MemberOptions extends PrintOptions {
  /** What each line starts with. */
  indent: string;
}

const RECEIVERS = { instance: "", singleton: "self.", both: "self?." };
const ANNOTATION_DELIMITERS = ["{}", "()", "[]", "<>", "||"];

export function printSignature(member: Member | UseDirective, options: MemberOptions): string {
  return member.kind === "method" ? printMethod(member, options) : printOther(member, options);
}

function printMethod(method: MethodMember, options: MemberOptions): string {
  const only = method.overloads.length === 1 && !method.overloading && method.overloads[0];
  if (!only) return printOverloads(method, options).join("\n");
  const { indent } = options;
  return fitOverload(`${indent}${methodHead(method, options)}: `, only, indent, options);
}

function fitOverload(prefix: string, overload: Overload, indent: string, options: PrintOptions): string {
  const isPlain = overload.typeParams.length === 0 && !overload.annotations?.length;
  const flat = flatLayout(options);
  const simple =
    isPlain &&
    fitSimply(prefix, writeParams(overload, flat), writeAfterParams(overload, flat), indent, options);
  return simple || fit(prefix, (layout) => writeOverload(overload, layout), indent, options);
}

function methodHead(method: MethodMember, { rbsVersion = 3 }: PrintOptions): string {
  const { name, side } = method;
  return `${visibilityPrefix(method)}def ${side === "instance" ? "" : RECEIVERS[side]}${name === "`" ? name : spellMethod(name, rbsVersion)}`;
}

function printOther(member: Exclude<Member, MethodMember> | UseDirective, options: MemberOptions): string {
  const { indent } = options;
  const line = (prefix: string, describe: Description): string =>
    fit(indent + prefix, describe, indent, options);
  // A union that wraps has its bars under the last character of the head, as overloads do.
  const typed = (head: string, type: Type): string =>
    line(`${head} `, (layout) => writeType(type, layout, head.length - 1));

  switch (member.kind) {
    case "attribute":
      return typed(attributeHead(member, options), member.type);
    case "variable":
      return typed(`${RECEIVERS[member.side]}${member.name}:`, member.type);
    case "constant":
      return typed(`${member.name}:`, member.type);
    case "typeAlias":
      return typed(
        `type ${member.name}${writeTypeParams(member.typeParams, flatLayout(options))} =`,
        member.type,
      );
    case "mixin":
      return line(`${member.how} `, (layout) => writeType(member.module, layout));
    case "alias":
      return `${indent}alias ${aliasOperand(member.name, member, options)} ${aliasOperand(member.target, member, options)}`;
    case "section":
      return indent + member.visibility;
    case "moduleAlias":
      return `${indent}${member.of} ${member.name} = ${member.target}`;
    case "use":
      return `use ${member.clauses.map(({ name, as }) => (as ? `${name} as ${as}` : name)).join(", ")}`;
    case "class":
    case "module":
    case "interface": {
      const parents =
        member.kind === "module"
          ? member.selfTypes
          : member.kind === "class" && member.superclass
            ? [member.superclass]
            : [];
      const introducer = member.kind === "class" ? " < " : " : ";
      return line(`${member.kind} ${member.name}`, (layout) =>
        layout.concat(
          writeTypeParams(member.typeParams, layout),
          ...parents.flatMap((parent, index) => [index === 0 ? introducer : ", ", writeType(parent, layout)]),
        ),
      );
    }
  }
}

/** One text for each overload and for a closing `...`; the first starts with `def`. */
export function printOverloads(method: MethodMember, options: MemberOptions): string[] {
  const { indent } = options;
  const head = methodHead(method, options);
  const alone = method.overloads.length === 1 && !method.overloading;
  const underColon = alone ? "" : indent + " ".repeat(head.length);
  const prefixAt = (index: number): string => (index === 0 ? `${indent}${head}: ` : `${underColon}| `);
  const texts = method.overloads.map((overload, index) =>
    fitOverload(prefixAt(index), overload, alone ? indent : `${underColon}  `, options),
  );
  if (method.overloading) texts.push(`${prefixAt(texts.length)}...`);
  return texts;
}

/** An annotation has no escapes: it takes the first delimiter that its text does not contain. */
export function printAnnotation(annotation: string): string {
  const text = withoutControlCodes(annotation).replaceAll("\r", "");
  const pair = ANNOTATION_DELIMITERS.find((candidate) => !text.includes(candidate.charAt(1)));
  return pair ? `%a${pair.charAt(0)}${text}${pair.charAt(1)}` : `%a{${text.replaceAll("}", ")")}}`;
}

function writeOverload<P>(overload: Overload, layout: Layout<P>): P {
  const methodType = writeMethodType(overload, layout);
  if (!overload.annotations?.length) return methodType;
  return layout.concat(overload.annotations.map(printAnnotation).join(" "), " ", methodType);
}

function visibilityPrefix({ visibility }: MethodMember | AttributeMember): string {
  return visibility ? `${visibility} ` : "";
}

function attributeHead(attribute: AttributeMember, { rbsVersion = 3 }: PrintOptions): string {
  const { access, side, name, variable } = attribute;
  const storage = variable === undefined ? "" : ` (${variable ?? ""})`;
  return `${visibilityPrefix(attribute)}attr_${access} ${RECEIVERS[side]}${spellMethod(name, rbsVersion)}${storage}:`;
}

function aliasOperand(name: string, { side }: AliasMember, { rbsVersion = 3 }: PrintOptions): string {
  return RECEIVERS[side] + (name === "self" ? backquote(name) : spellMethod(name, rbsVersion));
}

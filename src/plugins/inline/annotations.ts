/** Reads the inline RBS annotations that describe the definition beside them. Names stay as written. */
import type { Unreadable } from "../../diagnostics/annotations";
import type { Block, NamedType, Overload, Type, TypeParam } from "../../rbs/ast";
import { parseMembers, parseRbs, parseType, parseTypeParams, parseTypePrefix } from "../../rbs/parser";
import { isDirective } from "./directives";
import type { Paragraph } from "./paragraphs";
import { AnnotationSource } from "./source";

type Content =
  /** `inherits` stands for a final `...`, and for `@rbs override`. */
  | { kind: "overloads"; overloads: readonly Overload[]; inherits: boolean }
  | { kind: "type" | "return"; type: Type }
  /** The rest parameters are named `*` and `**`, whatever the code calls them. */
  | { kind: "param"; name: string; type: Type }
  | { kind: "block"; block: Block }
  | { kind: "arguments"; args: readonly Type[] }
  | { kind: "generic"; params: readonly TypeParam[] }
  | { kind: "inherits"; superclass: NamedType }
  | { kind: "moduleSelf"; selfTypes: readonly NamedType[] }
  | { kind: "moduleAlias"; target: string | undefined }
  | { kind: "annotations"; annotations: readonly string[] };

export type InlineAnnotation = Content & { at: number };

/** It decides what `#: [T]` is: type parameters, the start of a method type, or a tuple. */
export type Annotated = "module" | "method" | "value";

type Reading = Content | Unreadable | undefined;

/** Absent for what says nothing about the subject, such as a directive. */
export function readAnnotation(
  paragraph: Paragraph,
  subject: Annotated,
): InlineAnnotation | Unreadable | undefined {
  if (isDirective(paragraph)) return undefined;
  const source = new AnnotationSource(paragraph);
  const reading =
    paragraph.marker === ":"
      ? readColon(source, subject)
      : paragraph.marker === "["
        ? readArguments(source)
        : readKeyword(source);
  return reading && { at: paragraph.at, ...reading };
}

function readColon(source: AnnotationSource, subject: Annotated): Reading {
  const { text } = source;
  if (subject === "module") {
    // After `Name = Class.new` it types the value, which the declaration describes better.
    if (!text.trimStart().startsWith("[")) return undefined;
    return source.parse<Content>(0, "", (params) => ({ kind: "generic", params: parseTypeParams(params) }));
  }
  const alias = /^\s*(?:class|module)-alias(?:\s+(\S+))?\s*$/.exec(text);
  if (alias) return { kind: "moduleAlias", target: alias[1] };
  // Sorbet's casts: `as !nil` and `self as A` state no type of the subject's.
  if (/^\s*(?:as\s+!|self\s+as\s|absurd\s*$)/.test(text)) return undefined;
  const start = /^\s*as\s/.exec(text)?.[0].length ?? 0;
  const readType = (): Content | Unreadable =>
    source.parse<Content>(start, "", (type) => ({ kind: "type", type: parseType(type) }));
  if (subject === "value" || !/->|^\s*(?:\.\.\.|\(.*,)/.test(text)) return readType();
  const overloads = readOverloads(source);
  if (overloads.kind !== "unreadable") return overloads;
  const type = readType();
  return type.kind === "unreadable" ? overloads : type;
}

function readArguments(source: AnnotationSource): Reading {
  return source.parse<Reading>(0, "", (text) => {
    const { type } = parseTypePrefix(text);
    return type.kind === "tuple" ? { kind: "arguments", args: type.types } : undefined;
  });
}

const LABEL = /^\s*(?:(\*\*?|&)\s*[\w\P{ASCII}]*|!?((?!\d)[\w\P{ASCII}]+))\s*:(?!:)/u;
const KEYWORD = /^\s*(module-self\s*:?|generic\b|inherits\b|override\b|(?=%a))/;

function readKeyword(source: AnnotationSource): Reading {
  const label = LABEL.exec(source.text);
  if (label) return readLabelled(source, label[1] ?? label[2] ?? "", label[0]);
  // rbs-inline does not insist on this one's colon.
  const bareReturn = /^\s*return\s/.exec(source.text);
  if (bareReturn) return readLabelled(source, "return", bareReturn[0]);
  const keyword = KEYWORD.exec(source.text);
  if (!keyword) {
    const start = Math.max(source.text.search(/\S/), 0);
    if ("([{?-.".includes(source.text.charAt(start))) return readOverloads(source);
    return source.unreadable(start, "expected `name: Type`, a method type or a keyword");
  }
  const start = keyword[0].length;
  switch (keyword[1]) {
    case "override":
      return { kind: "overloads", overloads: [], inherits: true };
    case "generic":
      return source.parse<Content>(start, "[", (text) => ({
        kind: "generic",
        params: parseTypeParams(`${text}]`),
      }));
    case "inherits":
      return source.parse<Reading>(start, "class A < ", (text) => {
        const [header] = parseRbs(`${text}\nend`).declarations;
        return header?.kind === "class" && header.superclass
          ? { kind: "inherits", superclass: header.superclass }
          : undefined;
      });
    case "":
      return source.text.includes("->") ? readOverloads(source) : readAnnotationsOnly(source);
    default:
      return source.parse<Reading>(start, "module A : ", (text) => {
        const [header] = parseRbs(`${text}\nend`).declarations;
        return header?.kind === "module" ? { kind: "moduleSelf", selfTypes: header.selfTypes } : undefined;
      });
  }
}

function readAnnotationsOnly(source: AnnotationSource): Reading {
  return source.parse<Content>(0, "", (text) => ({
    kind: "annotations",
    annotations: parseMembers(`${text}\ndef m: () -> void`)[0]?.annotations ?? [],
  }));
}

function readLabelled(source: AnnotationSource, name: string, label: string): Reading {
  if (name === "&") return readBlock(source, label.length);
  return source.parse<Content>(label.length, "", (text) => {
    const { type, end } = parseTypePrefix(text);
    // rbs-inline lets a description follow without its dashes.
    if (!/^(?:\s*$|\s+[\p{L}#-])/u.test(text.slice(end))) {
      return source.unreadable(label.length + end, "expected `--` or the end of the annotation");
    }
    return name === "return" && !label.includes("!")
      ? { kind: "return", type }
      : { kind: "param", name, type };
  });
}

function readBlock(source: AnnotationSource, start: number): Reading {
  const [opening = "", mark] = /^\s*(\?)?\s*\^?/.exec(source.text.slice(start)) ?? [];
  return source.parse<Content>(start + opening.length, "^", (text) => {
    const type = parseType(text);
    if (type.kind !== "proc") return source.unreadable(start, "expected the type of a block");
    const { params, returns, selfType } = type;
    return { kind: "block", block: { required: !mark, params, returns, ...(selfType && { selfType }) } };
  });
}

function readOverloads(source: AnnotationSource): Content | Unreadable {
  const read = (text: string): Content | Unreadable => {
    const [method, extra] = parseMembers(text);
    if (method?.kind !== "method" || extra) return source.unreadable(0, "expected one method type");
    return { kind: "overloads", overloads: method.overloads, inherits: method.overloading === true };
  };
  const strict = source.parse(0, "def m: ", read);
  if (strict.kind !== "unreadable") return strict;
  // `-> A | B` lacks the parentheses that RBS wants there, but can mean only one thing.
  const lenient = source.parse(0, "def m: ", (text) =>
    read(text.replace(/^([^]*->)([^]*\|[^]*)$/, "$1($2)")),
  );
  return lenient.kind === "unreadable" ? strict : lenient;
}

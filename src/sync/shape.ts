/** What Ruby fixes about a method, whatever its types: parameters, block and visibility. */
import type { MethodFact } from "../collect/facts";
import type { Entry } from "../emit/context";
import type { Member, ParamKind, Visibility } from "../rbs/ast";
import { EMPTY_FIELD } from "./lock";

export interface ParamShape {
  kind: ParamKind;
  /** Empty for an anonymous one. */
  name: string;
}

export interface Shape {
  /** Absent where there is not one list: it accepts anything, or has several definitions. */
  params: ParamShape[] | undefined;
  /** The parameters and the block as the lock spells them, for comparing. */
  paramsText: string;
  blockText: string;
  visibility: Visibility;
}

export const ANY_PARAMS = "(?)";

/** The methods of a Data or Struct class that take its members, by position or by keyword. */
const TAKE_FIELDS = new Set(["new", "[]", "with"]);

/** As the lock spells it: `(a,?b,*c,d,e:,?f:,**g) ?{1-2} private`. */
export function shapeOf(part: Member, model: Entry["model"]): string {
  if (part.kind !== "method" && part.kind !== "attribute" && part.kind !== "alias") return EMPTY_FIELD;
  const suffix = part.kind !== "alias" && part.visibility === "private" ? " private" : "";
  if (part.kind === "attribute") return (part.access === "writer" ? "(_)" : "()") + suffix;
  if (!("definitions" in model)) return ANY_PARAMS + suffix;
  const { fields } = model.owner;
  if (fields && TAKE_FIELDS.has(model.name) && model.definitions.every(({ generated }) => generated)) {
    const listOf = (kind: ParamKind): string => listText(fields.names.map((name) => ({ kind, name })));
    return `${listOf("required")}|${listOf("keyword")}${suffix}`;
  }
  return callShapeOf(model.definitions) + suffix;
}

/** A shape without its visibility. */
export function callShapeOf(definitions: readonly MethodFact[]): string {
  const block = distinct(definitions.map(blockText));
  return distinct(definitions.map(paramsText)) + (block && ` ${block}`);
}

export function parseShape(text: string): Shape {
  const [paramsText = "", ...rest] = text.split(" ");
  const isList = /^\([^|]*\)$/.test(paramsText) && paramsText !== ANY_PARAMS;
  return {
    params: isList ? parseParams(paramsText.slice(1, -1)) : undefined,
    paramsText,
    blockText: rest.find((word) => word.endsWith("}")) ?? "",
    visibility: rest.includes("private") ? "private" : "public",
  };
}

function distinct(texts: string[]): string {
  return texts.length === 1 ? (texts[0] ?? "") : [...new Set(texts)].filter(Boolean).join("|");
}

function paramsText({ parameters, overloads }: MethodFact): string {
  if (overloads) return distinct(overloads.map(({ params }) => (params ? listText(params) : ANY_PARAMS)));
  if (!parameters) return ANY_PARAMS;
  const forwarded = parameters.forwards ? [{ kind: "rest" }, { kind: "keywordRest" }] : [];
  return listText([...parameters.list.filter(({ kind }) => kind !== "block"), ...forwarded]);
}

const SIGILS = new Map([
  ["optional", "?"],
  ["optionalKeyword", "?"],
  ["rest", "*"],
  ["keywordRest", "**"],
]);

function listText(params: readonly { kind: string; name?: string }[]): string {
  const items = params.map(({ kind, name = "" }) => {
    // The names of the two rests do not matter: there is at most one of each.
    const label = kind === "rest" || kind === "keywordRest" ? "" : name.replace(/[\s,|()*?:]/g, "") || "_";
    return (SIGILS.get(kind) ?? "") + label + (kind === "keyword" || kind === "optionalKeyword" ? ":" : "");
  });
  return `(${items.join(",")})`;
}

function blockText({ block }: MethodFact): string {
  if (!block) return "";
  return `${block.required ? "" : "?"}{${block.arity ? `${block.arity.least}-${block.arity.most}` : ""}}`;
}

function parseParams(text: string): ParamShape[] {
  let leading = true;
  return (text === "" ? [] : text.split(",")).map((item) => {
    const optional = item.startsWith("?");
    let kind: ParamKind;
    if (item.startsWith("*")) kind = item === "*" ? "rest" : "keywordRest";
    else if (item.endsWith(":")) kind = optional ? "optionalKeyword" : "keyword";
    else kind = optional ? "optional" : leading ? "required" : "trailing";
    leading = kind === "required";
    return { kind, name: item === "_" ? "" : item.replace(/[*?:]/g, "") };
  });
}

/** A name follows its parameter from positional to keyword. Each of the two rests is known by its kind alone. */
export function labelIn({ kind, name }: { kind: ParamKind; name?: string }): string {
  return kind === "rest" ? "*" : kind === "keywordRest" ? "**" : name || "_";
}

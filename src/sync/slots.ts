/**
 * The places of a member that have an owner each: its comment, each parameter's type, its block and its result.
 * A method with overloads has only its comment. The slots that a type parameter ties together have one owner.
 */
import type { Member, MethodType, Param, Type } from "../rbs/ast";
import { mapMethodType, substitute, withType } from "../rbs/map-types";
import { printComment, printMethodType, printType } from "../rbs/printer";
import { isKeyword, UNTYPED } from "../rbs/types";
import { EMPTY_FIELD } from "./lock";
import { digest } from "./parts";

export const COMMENT_SLOT = "#";
const TYPE_PARAMS_SLOT = "[]";
export const BLOCK_SLOT = "&";
export const RESULT_SLOT = ">";
export const MARK_LENGTH = 4;

export const NO_SLOTS: ReadonlySet<string> = new Set();

/** By label, a mark that is equal for equal contents. `untyped`, no block and no comment are `EMPTY_FIELD`. */
export type Marks = Map<string, string>;

export function marksOf(part: Member): Marks {
  const marks: Marks = new Map([[COMMENT_SLOT, markOf(printComment(part.comment ?? [], ""))]]);
  const mark = (label: string, type: Type): Marks =>
    marks.set(label, markOf(type.kind === "untyped" ? "" : printType(type)));
  if (part.kind === "attribute" || part.kind === "variable" || part.kind === "constant")
    return mark(RESULT_SLOT, part.type);
  const only = onlyOverload(part);
  if (!only) return marks;
  const { typeParams, params, block, returns } = only;
  if (typeParams.length > 0)
    marks.set(TYPE_PARAMS_SLOT, markOf(printMethodType({ ...ANY_CALL, typeParams })));
  else marks.set(TYPE_PARAMS_SLOT, EMPTY_FIELD);
  params?.forEach((param, index) => mark(labelOf(param, index, params), param.type));
  marks.set(BLOCK_SLOT, markOf(block ? printMethodType({ ...ANY_CALL, block }) : ""));
  return mark(RESULT_SLOT, returns);
}

/** As the lock spells them, without the empty ones: `name:3f2a9c,>:77b0e1`. */
export function printMarks(marks: Marks): string {
  return [...marks].flatMap(([label, mark]) => (mark === EMPTY_FIELD ? [] : `${label}:${mark}`)).join(",");
}

export function parseMarks(text: string): Marks {
  const marks: Marks = new Map();
  for (const [label = "", mark] of text.split(",").map((item) => item.split(":")))
    if (mark) marks.set(label, mark);
  return marks;
}

/** The labels of the slots that still hold what one of the records says. */
export function slotsAsRecorded(part: Member, records: readonly string[]): Set<string> {
  const recorded = records.map(parseMarks);
  const labels = new Set(
    [...marksOf(part)].flatMap(([label, mark]) =>
      recorded.some((marks) => (marks.get(label) ?? EMPTY_FIELD) === mark) ? label : [],
    ),
  );
  const tied = tiedSlots(part);
  if (!tied.every((label) => labels.has(label))) for (const label of tied) labels.delete(label);
  return labels;
}

/** The type variables of a generated method are not in scope in the user's. */
export function withoutTypeParams(member: Member): Member {
  if (member.kind !== "method") return member;
  const overloads = member.overloads.map((overload) => {
    const erased = new Map(overload.typeParams.map(({ name }) => [name, UNTYPED]));
    return { ...mapMethodType(overload, (type) => substitute(type, erased)), typeParams: [] };
  });
  return { ...member, overloads };
}

function tiedSlots(part: Member): string[] {
  if (!onlyOverload(part)?.typeParams.length) return [];
  const erased = marksOf(withoutTypeParams(part));
  return [...marksOf(part)].flatMap(([label, mark]) => (erased.get(label) === mark ? [] : label));
}

/** The member with some slots as `source` has them, where it has them. With no `source` they are emptied. */
export function withSlots(part: Member, labels: ReadonlySet<string>, source?: Member): Member {
  const member = labels.has(COMMENT_SLOT) ? { ...part, comment: source?.comment } : part;
  const canTie = source && tiedSlots(source).every((label) => labels.has(label));
  const from = source ? callOf(canTie ? source : withoutTypeParams(source)) : ANY_CALL;
  if (!from) return member;
  if (member.kind === "attribute" || member.kind === "variable" || member.kind === "constant")
    return labels.has(RESULT_SLOT) ? { ...member, type: from.returns } : member;
  const only = onlyOverload(member);
  if (!only || member.kind !== "method") return member;

  const types = new Map(from.params?.map((param, index, all) => [labelOf(param, index, all), param.type]));
  const params = only.params?.map((param, index, all) => {
    const label = labelOf(param, index, all);
    return labels.has(label) ? withType(param, types.get(label) ?? (source ? param.type : UNTYPED)) : param;
  });
  const { block } = labels.has(BLOCK_SLOT) ? from : only;
  const { returns } = labels.has(RESULT_SLOT) ? from : only;
  const { typeParams } = labels.has(TYPE_PARAMS_SLOT) ? from : only;
  return { ...member, overloads: [{ ...only, typeParams, params: params ?? null, block, returns }] };
}

const ANY_CALL: MethodType = { typeParams: [], params: [], returns: UNTYPED };

/** A type of an attribute, a variable or a constant stands in the place of a result. */
function callOf(member: Member): MethodType | undefined {
  return "type" in member ? { ...ANY_CALL, returns: member.type } : onlyOverload(member);
}

function onlyOverload(member: Member): MethodType | undefined {
  if (member.kind !== "method" || member.overloads.length !== 1 || member.overloading) return undefined;
  return member.overloads[0];
}

export function labelOf({ kind, name }: Param, index: number, all: readonly Param[]): string {
  if (kind === "rest" || kind === "keywordRest") return kind === "rest" ? "*" : "**";
  // Stored locks label a positional parameter with a name outside ASCII by its position.
  const form = isKeyword({ kind }) ? /^[\w\P{ASCII}]+$/u : /^\w+$/;
  const isUsable =
    name !== undefined && form.test(name) && all.findIndex((other) => other.name === name) === index;
  return isUsable ? name : String(index);
}

function markOf(text: string): string {
  return text === "" ? EMPTY_FIELD : digest(text).slice(0, MARK_LENGTH);
}

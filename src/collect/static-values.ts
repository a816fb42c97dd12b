/** What the collector can know of a Ruby value without running any code. */
import type { BlockNode } from "../ruby/ast";
import type { Context } from "./context";
import type { Receiver } from "./facts";

export interface TextValue {
  kind: "string" | "symbol";
  /** Has a `HOLE` for each interpolated part that is not known. */
  text: string;
}

export interface ArrayValue {
  kind: "array";
  elements: readonly StaticValue[];
}

export type Pair = readonly [key: StaticValue, value: StaticValue];

export interface HashValue {
  kind: "hash";
  entries: readonly Pair[];
}

/** A constant that is not known to hold anything else counts as a module too. */
export interface ModuleValue extends Receiver {
  kind: "module";
}

export interface ProcValue {
  kind: "proc";
  block: BlockNode;
  context: Context;
}

export type StaticValue =
  | { kind: "unknown" | "nil" | "true" | "false" }
  | { kind: "integer"; number: number }
  | TextValue
  | ArrayValue
  | HashValue
  | ModuleValue
  | ProcValue;

export const DYNAMIC: StaticValue = { kind: "unknown" };
/** Stands in a list for any number of unknown elements. */
export const UNKNOWN_SPLAT: StaticValue = { kind: "unknown" };
export const NIL_VALUE: StaticValue = { kind: "nil" };

/** Spelt as an identifier, so that evaluated code with a hole in it still parses. */
export const HOLE = "__not_known__";

const MAX_TEXT_LENGTH = 100_000;
const MAX_COMPARED_LENGTH = 256;
export const MAX_ELEMENTS = 10_000;

export function booleanValue(truth: boolean | undefined): StaticValue {
  return truth === undefined ? DYNAMIC : { kind: truth ? "true" : "false" };
}

/** Generated code has tables of thousands of these. */
const smallIntegers = new Array<StaticValue | undefined>(1 << 12);

export function integerValue(number: number | undefined): StaticValue {
  if (number === undefined || !Number.isSafeInteger(number)) return DYNAMIC;
  if (number < 0 || number >= smallIntegers.length) return { kind: "integer", number };
  return (smallIntegers[number] ??= { kind: "integer", number });
}

export function stringValue(text: string | undefined): StaticValue {
  return text === undefined || text.length > MAX_TEXT_LENGTH ? DYNAMIC : { kind: "string", text };
}

export function symbolValue(text: string | undefined): StaticValue {
  return text === undefined || text.length > MAX_TEXT_LENGTH ? DYNAMIC : { kind: "symbol", text };
}

export function arrayValue(elements: readonly StaticValue[] | undefined): StaticValue {
  return !elements || elements.length > MAX_ELEMENTS ? DYNAMIC : { kind: "array", elements };
}

/** Checks the size first, since shared parts can add up to far more than was ever built. */
export function joinedText(parts: readonly string[], separator = ""): string | undefined {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  return length > MAX_TEXT_LENGTH ? undefined : parts.join(separator);
}

/** The elements of `*a, *b`, with the same care. */
export function joinedElements(lists: readonly StaticValue[]): readonly StaticValue[] {
  const joined: StaticValue[] = [];
  for (const list of lists) {
    joined.push(...elementsOf(list));
    if (joined.length > MAX_ELEMENTS) return [UNKNOWN_SPLAT];
  }
  return joined;
}

export function integersBetween(first: number, last: number): StaticValue {
  const length = Math.max(0, last - first + 1);
  if (length > MAX_ELEMENTS) return DYNAMIC;
  return arrayValue(Array.from({ length }, (_, index) => integerValue(first + index)));
}

/** A later entry replaces an earlier one with the same key. */
export function hashValue(entries: readonly Pair[]): StaticValue {
  if (entries.length > MAX_ELEMENTS) return DYNAMIC;
  const byKey = new Map(entries.map((entry, index) => [identityOf(entry[0]) ?? index, entry]));
  return { kind: "hash", entries: [...byKey.values()] };
}

export function moduleValue({ owner, side }: Receiver): ModuleValue {
  return { kind: "module", owner, side };
}

/** The text of a string or a symbol, where all of it is known. */
export function textOf(value: StaticValue | undefined): string | undefined {
  if (value?.kind !== "string" && value?.kind !== "symbol") return undefined;
  return value.text.includes(HOLE) ? undefined : value.text;
}

/** What interpolation gives. */
export function displayOf(value: StaticValue): string {
  switch (value.kind) {
    case "string":
    case "symbol":
      return value.text;
    case "integer":
      return String(value.number);
    case "nil":
      return "";
    case "true":
    case "false":
      return value.kind;
    default:
      return HOLE;
  }
}

/** The same for equal scalars, and absent for anything else. */
export function identityOf(value: StaticValue): string | undefined {
  const display = displayOf(value);
  return display.length > MAX_COMPARED_LENGTH || display.includes(HOLE)
    ? undefined
    : `${value.kind} ${display}`;
}

export function areEqual(a: StaticValue, b: StaticValue): boolean | undefined {
  const [first, second] = [identityOf(a), identityOf(b)];
  if (first !== undefined && second !== undefined) return first === second;
  return a.kind !== b.kind && isOfKnownKind(a) && isOfKnownKind(b) ? false : undefined;
}

export function isOfKnownKind(value: StaticValue): boolean {
  return value.kind !== "unknown" && !(value.kind === "module" && value.owner?.kind === "reference");
}

export function truthOf(value: StaticValue): boolean | undefined {
  return isOfKnownKind(value) ? value.kind !== "nil" && value.kind !== "false" : undefined;
}

/** What `*value` spreads into. */
export function elementsOf(value: StaticValue): readonly StaticValue[] {
  if (value.kind === "array") return value.elements;
  if (value.kind === "hash") return value.entries.map(arrayValue);
  if (value.kind === "nil") return [];
  return isOfKnownKind(value) ? [value] : [UNKNOWN_SPLAT];
}

/** Whether each element's position is known. */
export function isExact(elements: readonly StaticValue[]): boolean {
  return !elements.includes(UNKNOWN_SPLAT);
}

/** Absent where the hash certainly lacks the key. */
export function lookUp({ entries }: HashValue, key: StaticValue): StaticValue | undefined {
  const found = entries.find(([candidate]) => areEqual(candidate, key));
  if (found) return found[1];
  return entries.every(([candidate]) => areEqual(candidate, key) === false) ? undefined : DYNAMIC;
}

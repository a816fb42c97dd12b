/** What the collector can know of a Ruby value without running any code. Plain data. */
import type { Side } from "../rbs/ast";
import type { BlockNode } from "../ruby/ast";
import type { SourceFile } from "../ruby/source";
import type { Scope } from "./facts";

/** A module (`instance`: its definitions are instance methods), or its singleton class. */
export interface Receiver {
  owner: Scope | undefined;
  side: Side;
}

export interface TextValue {
  kind: "string" | "symbol";
  text: string;
}

export interface HashValue {
  kind: "hash";
  entries: readonly (readonly [key: Value, value: Value])[];
}

/** A constant that is not known to hold anything else counts as a module too. */
export interface ModuleValue extends Receiver {
  kind: "module";
}

export interface ProcValue {
  kind: "proc";
  block: BlockNode;
  file: SourceFile;
  nesting: Scope | undefined;
  self: Receiver | undefined;
  locals: Locals;
}

export type Value =
  | { kind: "unknown" | "nil" | "true" | "false" }
  | { kind: "integer"; number: number }
  | { kind: "array"; elements: readonly Value[] }
  | TextValue
  | HashValue
  | ModuleValue
  | ProcValue;

export type Locals = ReadonlyMap<string, Value>;

export const UNKNOWN: Value = { kind: "unknown" };
export const NIL_VALUE: Value = { kind: "nil" };

export function booleanValue(truth: boolean | undefined): Value {
  return truth === undefined ? UNKNOWN : { kind: truth ? "true" : "false" };
}

export function stringValue(text: string): Value {
  return { kind: "string", text };
}

export function symbolValue(text: string): Value {
  return { kind: "symbol", text };
}

export function arrayValue(elements: readonly Value[]): Value {
  return { kind: "array", elements };
}

/** The text of a string or a symbol. */
export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "string" || value?.kind === "symbol" ? value.text : undefined;
}

/** Absent where it cannot be known. A constant that passes for a module may hold anything. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "unknown") return undefined;
  if (value.kind === "module" && value.owner?.kind === "reference") return undefined;
  return value.kind !== "nil" && value.kind !== "false";
}

/** What is known at one point of a body. States are immutable, so a branch costs nothing until it assigns. */
import { join, NIL, NONE, UNKNOWN, type Value } from "../values/value";

type Bindings = readonly (Value | undefined)[];

export interface State {
  /** By the frame's numbering. One that is not assigned yet is absent. */
  readonly locals: Bindings;
  /** What this body has learnt of instance variables. */
  readonly fields: Bindings;
}

export const START: State = { locals: NONE, fields: NONE };
/** After `return`, `raise` and their like. */
export const UNREACHABLE: State = { locals: NONE, fields: NONE };

/** In place of a field's value: it has been set, but other code may have changed it since. Compared by identity. */
export const IS_SET: Value = [];

function bind(bindings: Bindings, index: number, value: Value | undefined): Bindings {
  const copy = new Array<Value | undefined>(Math.max(bindings.length, index + 1));
  for (let at = 0; at < copy.length; at++) copy[at] = at < bindings.length ? bindings[at] : undefined;
  copy[index] = value;
  return copy;
}

export function withLocal(state: State, index: number, value: Value | undefined): State {
  if (state === UNREACHABLE || state.locals[index] === value) return state;
  return { locals: bind(state.locals, index, value), fields: state.fields };
}

export function withField(state: State, index: number, value: Value): State {
  if (state === UNREACHABLE || state.fields[index] === value) return state;
  return { locals: state.locals, fields: bind(state.fields, index, value) };
}

/** The state after code that may assign any instance variable. */
export function withStaleFields(state: State): State {
  if (state.fields.length === 0 || state.fields.every(isStale)) return state;
  return { locals: state.locals, fields: state.fields.map((field) => field && IS_SET) };
}

function isStale(field: Value | undefined): boolean {
  return !field || field === IS_SET;
}

export function withFields(state: State, fields: Bindings): State {
  return state === UNREACHABLE ? state : { locals: state.locals, fields };
}

/** Forgets every local's value, which ends any search for a fixed point. */
export function widened(state: State): State {
  return state === UNREACHABLE
    ? state
    : { locals: state.locals.map((local) => local && UNKNOWN), fields: NONE };
}

/** Where two paths meet. It is `a` itself where `b` adds nothing. */
export function joinStates(a: State, b: State): State {
  if (a === b || b === UNREACHABLE) return a;
  if (a === UNREACHABLE) return b;
  const locals = joinBindings(a.locals, b.locals, joinLocals);
  const fields = joinBindings(a.fields, b.fields, joinFields);
  return locals === a.locals && fields === a.fields ? a : { locals, fields };
}

function joinLocals(a: Value | undefined, b: Value | undefined): Value {
  return join(a ?? NIL, b ?? NIL);
}

function joinFields(a: Value | undefined, b: Value | undefined): Value | undefined {
  if (!a || !b) return undefined;
  return a === IS_SET || b === IS_SET ? IS_SET : join(a, b);
}

function joinBindings(a: Bindings, b: Bindings, joinOne: typeof joinFields): Bindings {
  if (a === b) return a;
  let copy: (Value | undefined)[] | undefined;
  for (let index = 0, length = Math.max(a.length, b.length); index < length; index++) {
    const joined = a[index] === b[index] ? a[index] : joinOne(a[index], b[index]);
    if (joined !== a[index]) copy ??= a.slice();
    if (copy) copy[index] = joined;
  }
  return copy ?? a;
}

/** The type that a method is declared to return, which its overrides must fit too. */
import type { CallableModel } from "../../merge/model";
import type { Type } from "../../rbs/ast";
import { BOT, UNTYPED, VOID } from "../../rbs/types";
import { resultsOf } from "../calls/results";
import { holderOf } from "../program/hierarchy";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import { join, NEVER, UNKNOWN, type Value } from "../values/value";
import { resultType } from "./to-type";

/** `used` names the methods whose result some code uses. */
export function returnTypeOf(routine: Routine, used: ReadonlySet<string>): Type {
  const { program, self, name, role, returns, code } = routine;
  if (role === "function" && returns.value === UNKNOWN) return UNTYPED;
  const overrides = program.hierarchy.overridesOf(self, name);
  if (role === "procedure" && !used.has(name) && areProcedures(program, overrides)) return VOID;
  if (role === "raises" && overrides.length === 0) return BOT;
  // An empty method whose result is used waits for an override that gives one.
  const isHook = role === "procedure" && code?.kind === "nil" && overrides.length === 0;
  return resultType(routine, isHook ? UNKNOWN : join(returns.value, resultsOfAll(program, overrides)));
}

function areProcedures(program: Program, methods: readonly CallableModel[]): boolean {
  return methods.every(
    (method) =>
      method.kind === "method" &&
      program.routinesOf(method).every(({ role }) => role === "procedure" || role === "raises"),
  );
}

export function overridingResults(program: Program, method: CallableModel): Value {
  return resultsOfAll(program, program.hierarchy.overridesOf(holderOf(method), method.name));
}

function resultsOfAll(program: Program, methods: readonly CallableModel[]): Value {
  let results = NEVER;
  for (const method of methods) {
    results = join(results, resultsOf(program, program.dispatch.follow(method)?.model));
    if (results === UNKNOWN) break;
  }
  return results;
}

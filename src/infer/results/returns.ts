/** The type that a method is declared to return, which its overrides must fit too. */
import type { CallableModel } from "../../merge/model";
import type { Type } from "../../rbs/ast";
import { BOT, VOID } from "../../rbs/types";
import { resultsOf } from "../calls/results";
import { holderOf } from "../program/hierarchy";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import { join, NEVER, UNKNOWN, type Value } from "../values/value";
import { resultType } from "./to-type";

export function returnTypeOf(routine: Routine): Type {
  const { program, method, role, returns, code } = routine;
  const overrides = program.hierarchy.overridesOf(holderOf(method), method.name);
  const isUsed = program.usedResults.has(method.name);
  const isProcedure = (override: CallableModel): boolean =>
    override.kind === "method" &&
    program.routinesOf(override).every((each) => each.role === "procedure" || each.role === "raises");
  if (role === "procedure" && !isUsed && overrides.every(isProcedure)) return VOID;
  if (role === "raises" && overrides.length === 0) return BOT;
  // An empty method whose result is used waits for an override that gives one.
  const isHook = role === "procedure" && code?.kind === "nil" && overrides.length === 0;
  return resultType(routine, isHook ? UNKNOWN : join(returns.value, overridingResults(program, method)));
}

export function overridingResults(program: Program, method: CallableModel): Value {
  let results = NEVER;
  for (const override of program.hierarchy.overridesOf(holderOf(method), method.name)) {
    results = join(results, resultsOf(program, program.dispatch.follow(override)?.model));
    if (results === UNKNOWN) break;
  }
  return results;
}

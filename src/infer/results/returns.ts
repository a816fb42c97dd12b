/** The type that a method is declared to return, which its overrides must fit too. */
import type { CallableModel } from "../../model/model";
import type { Type } from "../../rbs/ast";
import { BOT, UNTYPED, VOID } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { holderOf } from "../program/kinship";
import { resultsOf } from "../program/outcomes";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import { concrete, join, NEVER, UNKNOWN, type Value } from "../values/value";
import { resultType } from "./to-type";

/** What the whole project says of its methods. */
export interface Survey {
  /** The names of the methods whose result some code uses. */
  used: ReadonlySet<string>;
  /** The bodies of the methods that are defined inside `class << self`. */
  singletonBodies: ReadonlySet<Expr>;
}

export function surveyOf({ usedResults, project }: Program): Survey {
  const singletonBodies = new Set<Expr>();
  const visit = (node: Expr): void =>
    node.kind === "def" ? void singletonBodies.add(node.body) : forEachChild(node, visit);
  for (const { side, code } of project.bodies) if (side === "singleton") visit(code);
  return { used: usedResults, singletonBodies };
}

export function returnTypeOf(routine: Routine, { used, singletonBodies }: Survey): Type {
  const { program, self, name, role, returns, code } = routine;
  if (role === "function" && returns.value === UNKNOWN) return UNTYPED;
  // RBS puts a module that is prepended to a singleton class behind it, so the class's method speaks for both.
  const first = self.side === "singleton" ? program.dispatch.find(self, name)?.model : undefined;
  const below = program.kinship.overridesOf(self, name);
  const overrides = first && first !== routine.method ? [first, ...below] : below;
  if (role === "procedure" && !used.has(name) && areProcedures(program, overrides)) return VOID;
  if (role === "raises" && overrides.length === 0) return BOT;
  // An empty method whose result is used waits for an override that gives one.
  const isHook = role === "procedure" && code?.kind === "nil" && overrides.length === 0;
  const value = isHook ? UNKNOWN : join(returns.value, resultsOfAll(program, overrides));
  // Inside `class << self`, Steep takes `instance` for the class itself.
  const namesClass =
    value.some(({ relative }) => relative === "instance") && code && singletonBodies.has(code);
  return resultType(routine, namesClass ? concrete(value) : value);
}

function areProcedures(program: Program, methods: readonly CallableModel[]): boolean {
  return methods.every(
    (method) =>
      method.kind === "method" &&
      program.routinesOf(method).every(({ role }) => role === "procedure" || role === "raises"),
  );
}

export function overridingResults(program: Program, method: CallableModel): Value {
  return resultsOfAll(program, program.kinship.overridesOf(holderOf(method), method.name));
}

function resultsOfAll(program: Program, methods: readonly CallableModel[]): Value {
  let results = NEVER;
  for (const method of methods) {
    results = join(results, resultsOf(program, program.dispatch.follow(method)?.model));
    if (results === UNKNOWN) break;
  }
  return results;
}

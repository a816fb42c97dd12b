/** Fills the slots that no signature or annotation has typed. docs/inference.md says what is inferred, and from what. */
import type { Project } from "../model/project";
import type { InferLevel } from "../options";
import { createTasks } from "./flow/tasks";
import type { InferenceHooks } from "./hooks";
import { writeLiterals } from "./literals";
import { Mentions } from "./literals/mentions";
import { inheritParameters } from "./program/inherited";
import { loadLibraries } from "./program/libraries";
import { observeVariables } from "./program/observed";
import { Program } from "./program/program";
import { writeResults } from "./results/write";
import { judgeArrivals } from "./stated/arrivals";
import { checkStatedTypes } from "./stated/check";
import { type Shuffle, Solver, type Task } from "./values/solver";

/** `shuffle` is for the checks that show that the order of evaluation changes nothing. */
export function infer(
  project: Project,
  level: InferLevel,
  plugins: readonly InferenceHooks[],
  shuffle?: Shuffle,
): void {
  const mentions = level === "off" ? new Mentions(project) : undefined;
  loadLibraries(project, mentions?.note);
  const program = new Program(project, level === "calls", plugins, new Solver(shuffle));
  if (mentions) {
    checkStatedTypes(program);
    return writeLiterals(program, mentions);
  }
  prepare(program);
  solve(program, createTasks(program));
  writeResults(program);
}

/** Settles what is given, before any code is evaluated. */
export function prepare(program: Program): void {
  checkStatedTypes(program);
  inheritParameters(program);
  observeVariables(program);
}

export function solve(program: Program, tasks: readonly Task[]): void {
  program.solver.solve(tasks, () => {
    program.callSites.judge();
    judgeArrivals(program, tasks);
  });
}

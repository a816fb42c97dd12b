/** Fills the slots that no signature or annotation has typed. docs/inference.md says what is inferred, and from what. */
import type { Project } from "../merge/project";
import type { InferLevel } from "../options";
import { inheritParameters } from "./program/inherited";
import { Program } from "./program/program";
import { createTasks } from "./program/tasks";
import { writeResults } from "./results/write";

export function infer(project: Project, level: InferLevel): void {
  const program = new Program(project, level === "calls");
  if (level !== "off") inheritParameters(program);
  program.solver.solve(createTasks(program), () => program.callSites.startJudging());
  writeResults(program, level === "off");
}

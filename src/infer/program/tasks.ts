import type { CallableModel } from "../../merge/model";
import { createCustomChecks } from "../calls/conventions";
import { hasPlainConstructor } from "../calls/records";
import type { Task } from "../solver";
import { UNKNOWN } from "../values/value";
import { callablesOf, Constant, type Program } from "./program";
import { Routine } from "./routine";
import { BodyTask, ConstantTask } from "./statements";

/** A task for each piece of the project's code, in an order in which few must run twice. */
export function createTasks(program: Program): Task[] {
  const { project, callers } = program;
  const constructors: Task[] = [];
  const entries: Task[] = [];
  const helpers: Task[] = [];
  const exposed: CallableModel[] = [];
  for (const method of callablesOf(project)) {
    const closed = callers.close(method);
    if (method.kind === "method") {
      const routines = method.definitions.map(
        (definition) => new Routine(program, method, definition, closed),
      );
      program.routines.set(method, routines);
      const group =
        method.name === "initialize" ? constructors : method.visibility === "public" ? entries : helpers;
      group.push(...routines);
    } else if (
      method.kind !== "alias" &&
      !method.definition.variable &&
      !hasPlainConstructor(program, method.owner)
    ) {
      program.storage.write(program.variables.behind(method), UNKNOWN);
    } else if (!closed) {
      exposed.push(method);
    }
  }
  for (const method of exposed) callers.open(method);
  const bodies = project.bodies.map((fact) => new BodyTask(program, fact));
  return [
    ...constantTasks(program),
    ...bodies,
    ...constructors,
    ...entries,
    ...helpers,
    ...createCustomChecks(program),
  ];
}

function constantTasks(program: Program): Task[] {
  return [...program.project.constants.values()].flatMap((model) => {
    if (model.slot.origin !== "none") return [];
    const constant = new Constant();
    program.constants.set(model, constant);
    for (const fact of model.assignments) constant.tasks.push(new ConstantTask(program, fact, constant));
    return constant.tasks;
  });
}

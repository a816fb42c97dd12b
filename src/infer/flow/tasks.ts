import type { AttributeModel, CallableModel, MethodModel } from "../../model/model";
import { createCustomChecks } from "../calls/conventions";
import { holderOf } from "../program/kinship";
import type { Constant, Program } from "../program/program";
import { Routine } from "../program/routine";
import { Cell, type Task } from "../values/solver";
import { UNKNOWN } from "../values/value";
import { runRoutine } from "./methods";
import { BodyTask, ConstantTask } from "./statements";

/** A task for each piece of the project's code. */
export function createTasks(program: Program): Task[] {
  const { project, callers } = program;
  const tasks: Task[] = [];
  const exposed: CallableModel[] = [];
  for (const method of program.callables) {
    const closed = callers.close(method);
    // Made at once, or which variables there are would depend on the calls that were ever evaluated.
    if (method.kind === "reader" || method.kind === "writer") program.variables.behind(method);
    if (method.kind === "method") {
      const routines = routinesFor(program, method, closed);
      program.routines.set(method, routines);
      tasks.push(...routines);
    } else if (
      method.kind !== "alias" &&
      !method.definition.variable &&
      !program.plugins.some((plugin) => plugin.seesAllWrites?.(program, method))
    ) {
      exposeStorage(program, method);
    } else if (!closed) {
      exposed.push(method);
    }
  }
  for (const method of exposed) callers.open(method);
  const bodies = project.bodies.map((fact) => new BodyTask(program, fact));
  return [...constantTasks(program), ...bodies, ...tasks, ...createCustomChecks(program)];
}

function routinesFor(program: Program, method: MethodModel, closed: boolean): Routine[] {
  return method.definitions.map((definition) => new Routine(program, method, definition, closed, runRoutine));
}

/** A macro's attribute keeps its value out of sight, which may be in the variable of its name. */
function exposeStorage({ storage, variables }: Program, attribute: AttributeModel): void {
  storage.write(variables.behind(attribute), UNKNOWN);
  if (attribute.kind === "reader") return;
  for (const sigil of ["@", "@@"]) {
    const variable = variables.find(holderOf(attribute), sigil + attribute.definition.name);
    if (variable) storage.write(variable, UNKNOWN);
  }
}

function constantTasks(program: Program): Task[] {
  return [...program.project.constants.values()].flatMap((model) => {
    if (model.slot.origin !== "none") return [];
    const constant: Constant = { cell: new Cell(), tasks: [] };
    program.constants.set(model, constant);
    for (const fact of model.assignments) constant.tasks.push(new ConstantTask(program, fact, constant.cell));
    return constant.tasks;
  });
}

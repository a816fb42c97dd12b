import type { AttributeModel, CallableModel, MethodModel } from "../../merge/model";
import { createCustomChecks } from "../calls/conventions";
import { hasPlainConstructor } from "../calls/records";
import { Cell, type Task } from "../solver";
import { UNKNOWN } from "../values/value";
import { holderOf } from "./hierarchy";
import type { Constant, Program } from "./program";
import { Routine } from "./routine";
import { BodyTask, ConstantTask } from "./statements";

/** A task for each piece of the project's code, in an order in which few must run twice. */
export function createTasks(program: Program): Task[] {
  const { project, callers } = program;
  const constructors: Task[] = [];
  const entries: Task[] = [];
  const helpers: Task[] = [];
  const exposed: CallableModel[] = [];
  for (const method of program.callables) {
    const closed = callers.close(method);
    if (method.kind === "method") {
      const routines = routinesFor(program, method, closed);
      program.routines.set(method, routines);
      const group =
        method.name === "initialize" ? constructors : method.visibility === "public" ? entries : helpers;
      for (const routine of routines) group.push(routine);
    } else if (
      method.kind !== "alias" &&
      !method.definition.variable &&
      !hasPlainConstructor(program, method.owner)
    ) {
      exposeStorage(program, method);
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

function routinesFor(program: Program, method: MethodModel, closed: boolean): Routine[] {
  return method.definitions.map((definition) => new Routine(program, method, definition, closed));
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

/** Everything that inference knows of the project, shared by all its tasks. */
import type { CallableModel, ConstantModel, MethodModel, ModuleModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { Expr } from "../../ruby/ast";
import type { CustomCheck } from "../calls/conventions";
import type { InferenceHooks } from "../hooks";
import { Boxes } from "../values/boxes";
import { TypeReader } from "../values/from-type";
import type { Cell, Solver, Task } from "../values/solver";
import { NONE } from "../values/value";
import { CallSites } from "./call-sites";
import { Callers } from "./callers";
import { Dispatch } from "./dispatch";
import { Initialization } from "./initialization";
import { Kinship } from "./kinship";
import { hasPlainSignature, type Routine } from "./routine";
import { Storage } from "./storage";
import { Variables } from "./variables";

export interface Constant {
  cell: Cell;
  /** One for each assignment. */
  tasks: Task[];
}

export class Program {
  readonly boxes: Boxes;
  readonly types: TypeReader;
  readonly kinship: Kinship;
  readonly dispatch: Dispatch;
  readonly variables: Variables;
  readonly storage: Storage;
  readonly callers: Callers;
  /** One for each definition of a method. */
  readonly routines = new Map<MethodModel, Routine[]>();
  readonly constants = new Map<ConstantModel, Constant>();
  readonly customs = new Map<string, CustomCheck>();
  readonly callSites: CallSites;
  /** The code that has a task of its own, and so is skipped where it is written. */
  readonly claimed = new Set<Expr>();
  /** The name of each call whose result is used. */
  readonly usedResults = new Set<string>();
  /** Of all modules. */
  readonly callables: readonly CallableModel[];

  /** In a closed world, nothing but the project calls the project's public methods. */
  constructor(
    readonly project: Project,
    readonly closedWorld: boolean,
    readonly plugins: readonly InferenceHooks[],
    readonly solver: Solver,
  ) {
    this.boxes = new Boxes(solver);
    this.callSites = new CallSites(solver);
    // The project has them in the order of its files, which must not show.
    const modules = [...project.modules.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    this.callables = callablesOf(modules);
    this.kinship = new Kinship(project, modules, this.callables);
    this.types = new TypeReader(project, (name) => this.kinship.isOpaque(name));
    this.dispatch = new Dispatch(project, this.kinship, (method) => this.soleRoutineOf(method));
    this.variables = new Variables(
      project,
      this.kinship,
      new Initialization(project, this.dispatch, plugins),
    );
    this.storage = new Storage(this);
    this.callers = new Callers(this);
  }

  noteUsed(name: string): void {
    this.solver.effect(() => this.usedResults.add(name));
  }

  /** Takes back all that tasks have changed outside cells and outside themselves. */
  rewind(): void {
    this.usedResults.clear();
    this.callSites.rewind();
    this.callers.rewind();
    this.storage.rewind();
  }

  routinesOf(method: CallableModel): readonly Routine[] {
    return (method.kind === "method" && this.routines.get(method)) || NONE;
  }

  /** Where a call of the method needs to know nothing else of it. */
  private soleRoutineOf(method: MethodModel): Routine | undefined {
    const routines = this.routinesOf(method);
    return routines.length === 1 && hasPlainSignature(method) ? routines[0] : undefined;
  }
}

function callablesOf(modules: readonly ModuleModel[]): CallableModel[] {
  const callables: CallableModel[] = [];
  const add = (callable: CallableModel): void => void callables.push(callable);
  for (const { methods } of modules) {
    methods.instance.forEach(add);
    methods.singleton.forEach(add);
  }
  return callables;
}

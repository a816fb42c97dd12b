/** Everything that inference knows of the project, shared by all its tasks. */
import type { CallableModel, ConstantModel, MethodModel } from "../../merge/model";
import type { Project } from "../../merge/project";
import type { Expr } from "../../ruby/ast";
import type { CustomCheck } from "../calls/conventions";
import type { Cell } from "../solver";
import { Solver, type Task } from "../solver";
import { Boxes } from "../values/boxes";
import { TypeReader } from "../values/from-type";
import { NONE } from "../values/value";
import { CallSites } from "./call-sites";
import { Callers } from "./callers";
import { Dispatch } from "./dispatch";
import { Hierarchy } from "./hierarchy";
import { Initialization } from "./initialization";
import { hasPlainSignature, type Routine } from "./routine";
import { Storage } from "./storage";
import { Variables } from "./variables";

export interface Constant {
  cell: Cell;
  /** One for each assignment. */
  tasks: Task[];
}

export class Program {
  readonly solver = new Solver();
  readonly boxes = new Boxes(this.solver);
  readonly types: TypeReader;
  readonly hierarchy: Hierarchy;
  readonly dispatch: Dispatch;
  readonly variables: Variables;
  readonly storage: Storage;
  readonly callers: Callers;
  /** One for each definition of a method. */
  readonly routines = new Map<MethodModel, Routine[]>();
  readonly constants = new Map<ConstantModel, Constant>();
  readonly customs = new Map<string, CustomCheck>();
  readonly callSites = new CallSites(this.solver);
  /** The code that has a task of its own, and so is skipped where it is written. */
  readonly claimed = new Set<Expr>();
  /** The name of each call whose result is used. A set is cheaper to make from it at the end than call by call. */
  readonly usedResults: string[] = [];
  /** Of all modules. */
  readonly callables: readonly CallableModel[];

  /** In a closed world, nothing but the project calls the project's public methods. */
  constructor(
    readonly project: Project,
    readonly closedWorld: boolean,
  ) {
    this.callables = callablesOf(project);
    this.hierarchy = new Hierarchy(project, this.callables);
    this.types = new TypeReader(project, (name) => this.hierarchy.isOpaque(name));
    this.dispatch = new Dispatch(project, this.hierarchy, (method) => this.soleRoutineOf(method));
    this.variables = new Variables(project, this.hierarchy, new Initialization(project, this.dispatch));
    this.storage = new Storage(this);
    this.callers = new Callers(this);
  }

  routinesOf(method: CallableModel): readonly Routine[] {
    return (method.kind === "method" && this.routines.get(method)) || NONE;
  }

  /** Where a call of the method needs to know nothing else of it. */
  private soleRoutineOf(method: MethodModel): Routine | undefined {
    const routines = this.routinesOf(method);
    return routines.length === 1 && hasPlainSignature(method) && !method.owner.record
      ? routines[0]
      : undefined;
  }
}

function callablesOf(project: Project): CallableModel[] {
  const callables: CallableModel[] = [];
  const add = (callable: CallableModel): void => void callables.push(callable);
  for (const { methods } of project.modules.values()) {
    methods.instance.forEach(add);
    methods.singleton.forEach(add);
  }
  return callables;
}

/** Everything that inference knows of the project, shared by all its tasks. */
import type { CallableModel, ConstantModel, MethodModel } from "../../merge/model";
import type { Project } from "../../merge/project";
import type { Expr } from "../../ruby/ast";
import type { CustomCheck } from "../calls/conventions";
import { Cell, Solver, type Task } from "../solver";
import { Boxes } from "../values/boxes";
import { TypeReader } from "../values/from-type";
import { CallSites } from "./call-sites";
import { Callers } from "./callers";
import { Dispatch } from "./dispatch";
import { Hierarchy } from "./hierarchy";
import { Initialization } from "./initialization";
import type { Routine } from "./routine";
import { Storage } from "./storage";
import { Variables } from "./variables";

export class Constant extends Cell {
  /** One for each assignment. */
  readonly tasks: Task[] = [];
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
  /** The names of the methods whose result some code uses. */
  readonly usedResults = new Set<string>();

  /** In a closed world, nothing but the project calls the project's public methods. */
  constructor(
    readonly project: Project,
    readonly closedWorld: boolean,
  ) {
    this.hierarchy = new Hierarchy(project);
    this.types = new TypeReader(project, (name) => this.hierarchy.isOpaque(name));
    this.dispatch = new Dispatch(project, this.hierarchy);
    this.variables = new Variables(project, this.hierarchy, new Initialization(project, this.dispatch));
    this.storage = new Storage(this);
    this.callers = new Callers(this);
  }

  routinesOf(method: CallableModel): readonly Routine[] {
    return (method.kind === "method" && this.routines.get(method)) || [];
  }
}

export function* callablesOf(project: Project): Generator<CallableModel> {
  for (const { methods } of project.modules.values()) {
    yield* methods.instance.values();
    yield* methods.singleton.values();
  }
}

/**
 * A solver that can solve again after some tasks' code has changed, at a fraction of the cost.
 *
 * It starts again from empty cells and goes through the same waves as any solver, so it reaches the same result. But it
 * remembers what each run read and did. Where a task is due and finds all as one of its runs found it, that run's deeds
 * are repeated and nothing is evaluated.
 */
import { ensure } from "../tables";
import { type Cell, type Revised, Solver, type Task } from "./solver";
import { isSame, type Value } from "./value";

type Step =
  /** Its value is the one that the cell had before the run. */
  | { kind: "read" | "peek"; cell: Cell; value: Value }
  | { kind: "add" | "replace"; cell: Cell; value: Value }
  | { kind: "consult"; source: Revised; revision: string }
  | { kind: "unseen"; settling: boolean }
  | { kind: "effect"; act: () => void };

interface Run {
  steps: readonly Step[];
  awaited: Task[] | undefined;
  restoreOutcome: () => void;
}

/** Of one task, in the last solution and in this one. */
interface Runs {
  earlier: Run[];
  present: Run[];
}

const noRuns = (): Runs => ({ earlier: [], present: [] });

export class RememberingSolver extends Solver {
  /** How many runs of the last solution had to be evaluated. */
  evaluated = 0;
  /** Where steps are noted, if anywhere. At first they are those that set the cells up. */
  private steps: Step[] | undefined = [];
  private setUp: readonly Step[] | undefined = undefined;
  private readonly initialValues = new Map<Cell, Value>();
  /** What the cells that this run has added to held before it. */
  private readonly valuesBefore = new Map<Cell, Value>();
  /** What this run last found in each cell. Reading the same again needs no step. */
  private readonly lastRead = new Map<Cell, Value>();
  private readonly consulted = new Set<Revised>();
  private readonly runs = new Map<Task, Runs>();

  /** Between two calls, all that the tasks keep outside cells has to be rewound. */
  override solve(tasks: readonly Task[], review: () => void): void {
    if (this.setUp) this.startOver(this.setUp);
    this.setUp ??= this.steps;
    this.steps = undefined;
    super.solve(tasks, review);
    for (const runs of this.runs.values()) [runs.earlier, runs.present] = [runs.present, []];
  }

  /** For a task whose code has changed. */
  forget(task: Task): void {
    this.runs.delete(task);
  }

  override read(cell: Cell): Value {
    if (this.steps && this.lastRead.get(cell) !== cell.value) {
      this.lastRead.set(cell, cell.value);
      this.noteReading("read", cell);
    }
    return super.read(cell);
  }

  override peek(cell: Cell): Value {
    if (this.steps) this.noteReading("peek", cell);
    return super.peek(cell);
  }

  override add(cell: Cell, value: Value): void {
    if (value.length === 0) return;
    this.noteInitialValue(cell);
    this.steps?.push({ kind: "add", cell, value });
    if (this.steps && !this.valuesBefore.has(cell)) this.valuesBefore.set(cell, cell.value);
    super.add(cell, value);
  }

  override replace(cell: Cell, value: Value): void {
    this.noteInitialValue(cell);
    this.steps?.push({ kind: "replace", cell, value });
    super.replace(cell, value);
  }

  override consult(source: Revised): void {
    if (!this.steps || this.consulted.has(source)) return;
    this.consulted.add(source);
    this.steps.push({ kind: "consult", source, revision: source.revision });
  }

  override unseen(): Value {
    this.steps?.push({ kind: "unseen", settling: this.settling });
    return super.unseen();
  }

  override effect(act: () => void): void {
    const { steps } = this;
    steps?.push({ kind: "effect", act });
    this.steps = undefined;
    act();
    this.steps = steps;
  }

  override afterWave(change: () => void): void {
    this.effect(() => super.afterWave(change));
  }

  protected override perform(task: Task): void {
    const runs = ensure(this.runs, task, noRuns);
    const earlier = task.isRepeatable ? this.findRepeatable(runs.earlier, runs.present.length) : undefined;
    if (earlier) {
      this.repeat(earlier.steps);
      task.awaited = earlier.awaited;
      earlier.restoreOutcome();
    }
    const run = earlier ?? this.evaluate(task);
    if (task.isRepeatable) runs.present.push(run);
  }

  /** Nearly always it is the one that came at the same turn. */
  private findRepeatable(runs: readonly Run[], turn: number): Run | undefined {
    const likely = runs[turn];
    return likely && this.findsAllAsItWas(likely) ? likely : runs.find(this.findsAllAsItWas);
  }

  private evaluate(task: Task): Run {
    const steps: Step[] = (this.steps = []);
    this.valuesBefore.clear();
    this.lastRead.clear();
    this.consulted.clear();
    this.evaluated++;
    try {
      task.run();
    } finally {
      this.steps = undefined;
    }
    // The copy has no spare room.
    return { steps: steps.slice(), awaited: task.awaited, restoreOutcome: task.keepOutcome() };
  }

  private readonly findsAllAsItWas = ({ steps }: Run): boolean => {
    for (const step of steps) {
      if (step.kind === "read" || step.kind === "peek") {
        if (!isSame(step.cell.value, step.value)) return false;
      } else if (step.kind === "consult") {
        if (step.source.revision !== step.revision) return false;
      } else if (step.kind === "unseen" && step.settling !== this.settling) return false;
    }
    return true;
  };

  private repeat(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === "read") super.read(step.cell);
      else if (step.kind === "add") super.add(step.cell, step.value);
      else if (step.kind === "effect") step.act();
      else if (step.kind === "replace") super.replace(step.cell, step.value);
      else if (step.kind === "unseen") super.unseen();
    }
  }

  private noteReading(kind: "read" | "peek", cell: Cell): void {
    this.noteInitialValue(cell);
    this.steps?.push({ kind, cell, value: this.valuesBefore.get(cell) ?? cell.value });
  }

  private noteInitialValue(cell: Cell): void {
    if (!this.initialValues.has(cell)) this.initialValues.set(cell, cell.value);
  }

  private startOver(setUp: readonly Step[]): void {
    this.initialValues.forEach((value, cell) => cell.rewind(value));
    this.settling = false;
    this.evaluated = 0;
    this.repeat(setUp);
  }
}

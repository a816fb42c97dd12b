/**
 * Finds the least fixed point of tasks that read and widen cells.
 *
 * The first round is optimistic: a cell that nothing has reached holds no value, which lets recursion settle on
 * a real type. The second round reruns the tasks that met such a cell, and there they take it to be unknown.
 */
import { join, NEVER, UNKNOWN, type Value } from "./values/value";

/** How deep tasks may run inside each other. Beyond it they wait their turn, which spares the stack. */
const MAX_NESTING = 16;
/** A task that has run this often waits until the others are quiet, so that it sees many changes at once. */
const BUSY_RUNS = 4;
/** A cell that keeps changing becomes unknown. */
const MAX_CHANGES = 40;

/** With its three subclasses it has as many hidden classes as V8 tells apart inline. */
export class Cell {
  value = NEVER;
  changes = 0;
  readers: Task[] | undefined = undefined;
}

export abstract class Task {
  dirty = false;
  running = false;
  starved = false;
  failed = false;
  runs = 0;

  abstract run(): void;
  /** Called in place of any further run, after `run` threw. */
  abstract fail(cause: unknown): void;
}

export class Solver {
  /** True in the second round. */
  settling = false;
  private current: Task | undefined = undefined;
  private nesting = 0;
  private waiting: Task[] = [];
  private busy: Task[] = [];

  /** `review` may widen cells between the two rounds. */
  solve(tasks: readonly Task[], review: () => void): void {
    for (const task of tasks) this.schedule(task);
    this.drain();
    review();
    this.drain();
    this.settling = true;
    for (const task of tasks) if (task.starved) this.schedule(task);
    this.drain();
  }

  /** The running task will run again if the cell changes. */
  read(cell: Cell): Value {
    const task = this.current;
    const { value, readers } = cell;
    if (!task || value === UNKNOWN) return value;
    if (!readers) cell.readers = [task];
    else if (readers[readers.length - 1] !== task) readers.push(task);
    return value;
  }

  add(cell: Cell, value: Value): void {
    const joined = join(cell.value, value);
    if (joined === cell.value) return;
    cell.value = ++cell.changes > MAX_CHANGES ? UNKNOWN : joined;
    this.wake(cell);
  }

  wake(cell: Cell): void {
    if (!cell.readers) return;
    for (const reader of cell.readers) this.schedule(reader);
    cell.readers = undefined;
  }

  /** What to make of a value of which nothing has been seen. */
  unseen(): Value {
    if (this.settling) return UNKNOWN;
    if (this.current) this.current.starved = true;
    return NEVER;
  }

  /** Brings a task up to date now if it can, which saves its readers a second run. */
  demand(task: Task): void {
    if (task.dirty && !task.running && task.runs < BUSY_RUNS && this.nesting < MAX_NESTING)
      this.execute(task);
  }

  schedule(task: Task): void {
    if (task.dirty || task.failed) return;
    task.dirty = true;
    (task.runs < BUSY_RUNS ? this.waiting : this.busy).push(task);
  }

  private drain(): void {
    while (this.waiting.length > 0 || this.busy.length > 0) {
      const batch = (this.waiting.length > 0 ? this.waiting : this.busy).splice(0);
      for (const task of batch) if (task.dirty) this.execute(task);
    }
  }

  private execute(task: Task): void {
    const { current, nesting } = this;
    this.current = task;
    this.nesting = nesting + 1;
    task.dirty = task.starved = false;
    task.running = true;
    task.runs++;
    try {
      task.run();
    } catch (cause) {
      // The tasks around it may have used up the stack, so it is judged only when it runs alone.
      if (current) {
        task.runs = BUSY_RUNS;
        this.schedule(task);
      } else {
        task.failed = true;
        task.fail(cause);
      }
    } finally {
      task.running = false;
      this.current = current;
      this.nesting = nesting;
    }
  }
}

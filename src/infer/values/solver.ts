/**
 * Finds a fixed point of tasks that read and write cells, the same one in whatever order the tasks are given.
 *
 * Monotone rules would ensure that, but ours cannot be: `x.size` is unknown where `x` is of a class whose `size` is,
 * and `Integer` once `x` is itself unknown. So tasks run in waves. A run sees the cells as they were before its wave,
 * with its own writes, and all writes are joined after the wave. Whatever else a task changes for others to read must
 * go through `afterWave`, and commute with the other changes there.
 *
 * A run may be repeated without being evaluated (see `RememberingSolver`). So it reads what changes only through the
 * solver, and changes only cells, its own outcome, and what it hands to `effect` or `afterWave`.
 */
import { Agenda } from "./agenda";
import { isSame, join, NEVER, NONE, UNKNOWN, type Value } from "./value";

/** After this many changes a cell's former values are kept, which ends a circle of answers that overturn each other. */
const MAX_REPLACEMENTS = 8;
/** A cell that keeps changing becomes unknown. */
const MAX_CHANGES = 40;

interface Reading {
  task: Task;
  seen: Value;
}

/** With its three subclasses it has as many hidden classes as V8 tells apart inline. */
export class Cell {
  value = NEVER;
  /** What it will hold after this wave. */
  next: Value | undefined = undefined;
  changes = 0;
  readings: Reading[] | undefined = undefined;

  rewind(value: Value): void {
    this.value = value;
    this.changes = 0;
    this.readings = undefined;
  }
}

/** Something besides cells that a run depends on. */
export interface Revised {
  /** Equal whenever all is equal that another task can learn from it. */
  readonly revision: string;
}

export abstract class Task {
  /** Tasks of a lower rank are brought to rest first. */
  abstract readonly rank: number;
  dirty = false;
  starved = false;
  failed = false;
  runs = 0;
  /** The tasks whose results its last run used. */
  awaited: Task[] | undefined = undefined;

  abstract run(): void;
  /** Called in place of any further run, after `run` threw. */
  abstract fail(cause: unknown): void;

  /** Clears what its last run has left. */
  begin(): void {
    this.starved = false;
    this.awaited = undefined;
    this.runs++;
  }

  /** False once its runs depend on its own earlier ones. */
  get isRepeatable(): boolean {
    return true;
  }

  /** Gives the function that puts back what the run which has just ended has left in the task. */
  keepOutcome(): () => void {
    return doNothing;
  }

  /** To how it was before its first run. */
  rewind(): void {
    this.failed = false;
    this.runs = 0;
    this.awaited = undefined;
  }
}

function doNothing(): void {}

/** Reorders the tasks of a wave, which must change nothing. */
export type Shuffle = <T>(tasks: readonly T[]) => readonly T[];

export class Solver {
  /** True in the last phase. */
  settling = false;
  private current: Task | undefined = undefined;
  private readonly agenda = new Agenda<Task>();
  /** What the running task has written, each with the value that the others still see. */
  private readonly drafts: { cell: Cell; before: Value }[] = [];
  private readonly written: Cell[] = [];
  private readonly deferred: (() => void)[] = [];

  constructor(private readonly shuffle?: Shuffle) {}

  /**
   * The first phase is optimistic: a cell that nothing has reached holds no value, which lets recursion settle on a
   * real type. The second reruns the tasks that met such a cell, and there they take it to be unknown. In both,
   * `review` draws conclusions from each fixed point until it has no more.
   */
  solve(tasks: readonly Task[], review: () => void): void {
    for (const task of tasks) this.schedule(task);
    this.conclude(review);
    this.settling = true;
    for (const task of tasks) if (task.starved) this.schedule(task);
    this.conclude(review);
  }

  private conclude(review: () => void): void {
    do {
      this.drain();
      review();
    } while (this.written.length > 0);
  }

  /** The running task will run again if the cell changes. */
  read(cell: Cell): Value {
    const task = this.current;
    const { value, readings } = cell;
    if (!task) return value;
    const last = readings?.[readings.length - 1];
    if (!readings) cell.readings = [{ task, seen: value }];
    else if (last?.task !== task || last.seen !== value) readings.push({ task, seen: value });
    return value;
  }

  /** For a reader that need not run again if the cell changes. */
  peek(cell: Cell): Value {
    return cell.value;
  }

  /** Says that the running task depends on it. Only a solver that remembers has a use for that. */
  consult?(source: Revised): void;

  /** For a change outside cells that no task reads. */
  effect(act: () => void): void {
    act();
  }

  add(cell: Cell, value: Value): void {
    const joined = join(cell.value, value);
    if (joined === cell.value) return;
    if (!this.current) return this.submit(cell, joined);
    this.drafts.push({ cell, before: cell.value });
    cell.value = joined;
  }

  /** For a cell that one run of one task fills. What an earlier run made of incomplete knowledge is taken back. */
  replace(cell: Cell, value: Value): void {
    this.submit(cell, cell.changes < MAX_REPLACEMENTS ? value : join(cell.value, value));
  }

  /** Whether it has changed so often that nothing which is kept beside it should change any more. */
  isRestless(cell: Cell): boolean {
    return cell.changes > MAX_CHANGES;
  }

  afterWave(change: () => void): void {
    this.deferred.push(change);
  }

  /** For a change to something that is kept beside the cell's value. Only for use after a wave. */
  wake(cell: Cell): void {
    cell.changes++;
    for (const { task } of cell.readings ?? NONE) this.schedule(task);
    cell.readings = undefined;
  }

  /** What to make of a value of which nothing has been seen. */
  unseen(): Value {
    if (this.settling) return UNKNOWN;
    if (this.current) this.current.starved = true;
    return NEVER;
  }

  /** Says that the running task uses another's result, so that it is not run again before that one. */
  await(task: Task): void {
    const { current } = this;
    if (current && current !== task) (current.awaited ??= []).push(task);
  }

  schedule(task: Task): void {
    if (!task.failed) this.agenda.add(task);
  }

  protected perform(task: Task): void {
    task.run();
  }

  private submit(cell: Cell, value: Value): void {
    if (!cell.next) this.written.push(cell);
    cell.next = join(cell.next ?? NEVER, value);
  }

  private drain(): void {
    this.commit();
    for (let wave; (wave = this.agenda.takeWave()); this.commit())
      for (const task of this.shuffle?.(wave) ?? wave) this.execute(task);
  }

  private execute(task: Task): void {
    this.current = task;
    task.begin();
    try {
      this.perform(task);
    } catch (cause) {
      task.failed = true;
      task.fail(cause);
    }
    this.current = undefined;
    for (let draft = this.drafts.pop(); draft; draft = this.drafts.pop()) {
      this.submit(draft.cell, draft.cell.value);
      draft.cell.value = draft.before;
    }
  }

  private commit(): void {
    for (const change of this.deferred) change();
    this.deferred.length = 0;
    for (const cell of this.written.splice(0)) {
      const { value, next = value, readings = NONE } = cell;
      cell.next = undefined;
      if (isSame(value, next)) continue;
      cell.value = ++cell.changes > MAX_CHANGES ? UNKNOWN : next;
      // A task that read its own write has seen the new value already.
      const current: Reading[] = [];
      for (const reading of readings) {
        if (isSame(reading.seen, cell.value)) current.push(reading);
        else this.schedule(reading.task);
      }
      cell.readings = current.length > 0 ? current : undefined;
    }
  }
}

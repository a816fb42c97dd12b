/**
 * The tasks that are due, and which of them make the next wave. The choice turns only on which are due. It spares
 * runs, and keeps incomplete answers out of shared cells.
 */

/** A task that has run this often waits until the others are quiet, so that it sees many changes at once. */
const BUSY_RUNS = 4;

interface Scheduled {
  readonly rank: number;
  readonly runs: number;
  readonly awaited: readonly Scheduled[] | undefined;
  dirty: boolean;
}

export class Agenda<Task extends Scheduled> {
  /** Both are by rank. */
  private readonly fresh: Task[][] = [];
  private readonly busy: Task[][] = [];

  add(task: Task): void {
    if (task.dirty) return;
    task.dirty = true;
    const queues = task.runs >= BUSY_RUNS ? this.busy : this.fresh;
    while (queues.length <= task.rank) queues.push([]);
    queues[task.rank]?.push(task);
  }

  /** Absent once nothing is due. */
  takeWave(): Task[] | undefined {
    const wave = takeFrom(this.fresh) ?? takeFrom(this.busy);
    for (const task of wave ?? []) task.dirty = false;
    return wave;
  }
}

/** Those of the lowest rank that wait for no other. Where all wait, all of the lowest rank. */
function takeFrom<Task extends Scheduled>(queues: Task[][]): Task[] | undefined {
  for (const [rank, queue] of queues.entries()) {
    const ready: Task[] = [];
    const waiting: Task[] = [];
    for (const task of queue) (isWaiting(task) ? waiting : ready).push(task);
    if (ready.length === 0) continue;
    queues[rank] = waiting;
    return ready;
  }
  return queues.find((queue) => queue.length > 0)?.splice(0);
}

function isWaiting({ awaited }: Scheduled): boolean {
  if (awaited) for (const task of awaited) if (task.dirty) return true;
  return false;
}

/** Bounds the work of expansion, so that no input can make it run away. A step is about one node or element. */
const MAX_STEPS_PER_STATEMENT = 300_000;
/** All statements draw on one reserve, to which each adds a little. */
const INITIAL_RESERVE = 3_000_000;
const ALLOWANCE_PER_STATEMENT = 2_000;

class BudgetExceeded extends Error {}

export class Budget {
  private reserve = INITIAL_RESERVE;
  private left = 0;

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new BudgetExceeded();
  }

  /** False where the work was cut short. One statement's expansion may need another's, which pays for itself. */
  attempt(work: () => void): boolean {
    const outer = this.left;
    this.reserve += ALLOWANCE_PER_STATEMENT;
    const granted = Math.max(ALLOWANCE_PER_STATEMENT, Math.min(this.reserve, MAX_STEPS_PER_STATEMENT));
    this.left = granted;
    try {
      work();
      return true;
    } catch (thrown) {
      if (thrown instanceof BudgetExceeded || isStackOverflow(thrown)) return false;
      throw thrown;
    } finally {
      this.reserve -= granted - Math.max(this.left, 0);
      this.left = outer;
    }
  }
}

/** Each file's nesting is limited, but macros and constants can chain many of them. */
function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes("call stack");
}

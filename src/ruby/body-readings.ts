/**
 * Finds out which method bodies some work looks at, so that its result can be kept while only other bodies change.
 * Whoever looks at a body asks for the kind of its node, so no stage needs to report that, and none can forget to.
 */
import { isDeepStrictEqual } from "node:util";
import type { Expr } from "./ast";

interface Derivation {
  compute: () => unknown;
  result: unknown;
}

let current: { readings: Readings; looked: Set<Expr> } | undefined;

export class Readings {
  /** The bodies of which anything may have mattered. */
  private readonly whole = new Set<Expr>();
  /** For the others, all that was made of them. */
  private readonly derivations = new Map<Expr, Set<Derivation>>();

  /** Notes what `work` looks at. */
  during<Result>(work: () => Result, looked = this.whole): Result {
    const outer = current;
    current = { readings: this, looked };
    try {
      return work();
    } finally {
      current = outer;
    }
  }

  /** Whether the work would have gone the same way with what an edited body holds now. */
  holdFor(body: Expr): boolean {
    // The new body may lead to others, so these are noted too.
    const isAsBefore = (known: Derivation): boolean =>
      isDeepStrictEqual(this.derive(known.compute, known), known.result);
    return !this.whole.has(body) && [...(this.derivations.get(body) ?? [])].every(isAsBefore);
  }

  derive<Result>(compute: () => Result, known?: Derivation): Result {
    const looked = new Set<Expr>();
    const result = this.during(compute, looked);
    const derivation = known ?? { compute, result };
    for (const body of looked)
      this.derivations.set(body, (this.derivations.get(body) ?? new Set<Derivation>()).add(derivation));
    return result;
  }
}

/** Only a body that is watched is noted. It becomes slower to read. */
export function watchBody(body: Expr): void {
  let { kind } = body;
  Object.defineProperty(body, "kind", {
    get: () => (current?.looked.add(body), kind),
    set: (another: typeof kind) => (kind = another),
  });
}

/**
 * Says that its result is all that matters of the bodies which `compute` looks at. That must be plain data which is
 * never changed, and `compute` must work it out afresh whenever it is called.
 */
export function derived<Result>(compute: () => Result): Result {
  return current ? current.readings.derive(compute) : compute();
}

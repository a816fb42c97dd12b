/**
 * In a closed world a parameter takes the types that are seen at its call sites. Nearly every program has a few
 * values that cannot be typed, so unknown arguments are overlooked as long as the known ones outnumber them.
 */
import type { Expr } from "../../ruby/ast";
import type { Cell, Solver } from "../solver";
import { isVacant, UNKNOWN, type Value } from "../values/value";
import { ensure } from "../tables";

interface Tally {
  known: Set<Expr>;
  unknown: Set<Expr>;
}

export class CallSites {
  private readonly tallies = new Map<Cell, Tally>();
  private judging = false;

  constructor(private readonly solver: Solver) {}

  count(parameter: Cell, site: Expr, argument: Value): void {
    // What is unknown only in the last round comes from a method that nothing calls.
    if (this.solver.settling || isVacant(argument) || parameter.value === UNKNOWN) return;
    const tally = ensure(this.tallies, parameter, (): Tally => ({ known: new Set(), unknown: new Set() }));
    if (argument === UNKNOWN) {
      tally.unknown.add(site);
      tally.known.delete(site);
    } else if (!tally.unknown.has(site)) {
      tally.known.add(site);
    }
    if (this.judging) this.judge(parameter, tally);
  }

  /** To be called once every call site has been seen. From then on, each change is judged as it comes. */
  startJudging(): void {
    this.judging = true;
    for (const [parameter, tally] of this.tallies) this.judge(parameter, tally);
  }

  private judge(parameter: Cell, { known, unknown }: Tally): void {
    if (unknown.size > 0 && unknown.size >= known.size) this.solver.add(parameter, UNKNOWN);
  }
}

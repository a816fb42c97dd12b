/**
 * In a closed world a parameter takes the types that are seen at its call sites. Nearly every program has a few
 * values that cannot be typed, so unknown arguments are overlooked as long as the known ones outnumber them.
 */
import type { Expr } from "../../ruby/ast";
import { ensure } from "../tables";
import type { Cell, Solver } from "../values/solver";
import { isVacant, UNKNOWN, type Value } from "../values/value";

interface Tally {
  known: Set<Expr>;
  unknown: Set<Expr>;
}

export class CallSites {
  private readonly tallies = new Map<Cell, Tally>();

  constructor(private readonly solver: Solver) {}

  count(parameter: Cell, site: Expr, argument: Value): void {
    if (!isVacant(argument)) this.solver.effect(() => this.tally(parameter, site, argument));
  }

  rewind(): void {
    this.tallies.clear();
  }

  private tally(parameter: Cell, site: Expr, argument: Value): void {
    if (parameter.value === UNKNOWN) return;
    const tally = ensure(this.tallies, parameter, (): Tally => ({ known: new Set(), unknown: new Set() }));
    if (argument === UNKNOWN) {
      // What shows nothing until the last phase comes from a method that nothing calls.
      if (tally.known.delete(site) || !this.solver.settling) tally.unknown.add(site);
    } else if (!tally.unknown.has(site) && !this.solver.settling) {
      tally.known.add(site);
    }
  }

  /** To be called at a fixed point, when every call site has been seen. */
  judge(): void {
    for (const [parameter, { known, unknown }] of this.tallies) {
      if (unknown.size > 0 && unknown.size >= known.size) this.solver.add(parameter, UNKNOWN);
    }
  }
}

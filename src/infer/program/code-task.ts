import type { Site } from "../../collect/facts";
import { located } from "../../diagnostics/diagnostic";
import { inferenceFailed, inferenceSkipped } from "../../diagnostics/infer";
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import type { Place } from "../../text/source";
import type { Casts } from "../hooks";
import { MAX_VARIABLES_PER_BODY, TooManyVariables } from "../limits";
import { type Cell, Task } from "../values/solver";
import { type Atom, UNKNOWN, type Value } from "../values/value";
import type { Program } from "./program";
import type { Arrival } from "./prose";

/** An order in which few tasks must run twice. */
export const RANKS = { constant: 0, body: 1, initializer: 2, method: 3, helper: 4, check: 5 };

/** Evaluates one piece of Ruby code. */
export abstract class CodeTask extends Task {
  /** Locals that a stored block shares with the code around it, and that change at times we cannot follow. */
  unstableLocals: Set<string> | undefined = undefined;
  /** Those of its last run. */
  arrivals: Arrival[] | undefined = undefined;
  private casts: Casts | undefined = undefined;

  constructor(
    readonly program: Program,
    public site: Site,
    readonly code: Expr | undefined,
  ) {
    super();
    if (code && code.kind !== "nil") program.claimed.add(code);
  }

  /** The value of a call or of an assignment's right side, as an annotation beside it would have it. */
  cast(node: Expr, value: Value): Value {
    return this.casts?.values.get(node)?.(value) ?? value;
  }

  /** The `self` that an annotation gives the body of a block or of the method. */
  selfIn(body: Expr): Value | undefined {
    return this.casts?.selves.get(body);
  }

  /** Called before the code is first evaluated. */
  findCasts(self: Atom | undefined): void {
    for (const plugin of this.program.plugins) this.casts ??= plugin.castsIn?.(this, self);
  }

  override get isRepeatable(): boolean {
    return this.unstableLocals === undefined;
  }

  override begin(): void {
    super.begin();
    this.arrivals = undefined;
  }

  override keepOutcome(): () => void {
    const { arrivals } = this;
    return arrivals ? () => (this.arrivals = arrivals) : super.keepOutcome();
  }

  override rewind(): void {
    super.rewind();
    this.unstableLocals = undefined;
  }

  /** To be called once `code` holds other code, which stands at `place`. */
  noteEdit({ file, at }: Place): void {
    this.site = { ...this.site, file, at };
    this.casts = undefined;
  }

  /** The cells that only this task fills. */
  protected abstract outputs(): readonly Cell[];

  /** Gives up on the code, and so on every type that it could have contradicted. */
  fail(cause: unknown): void {
    const { project, solver, callers, storage } = this.program;
    const isTooLarge = cause instanceof TooManyVariables;
    const message = isTooLarge ? inferenceSkipped(MAX_VARIABLES_PER_BODY) : inferenceFailed(cause);
    project.diagnostics.push(located(this.site, message));
    for (const cell of this.outputs()) solver.add(cell, UNKNOWN);
    const pending = this.code ? [this.code] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === "call") callers.openNamed(node.name);
      if (node.kind === "symbol") callers.openNamed(node.value);
      if (node.kind === "ivar" || node.kind === "cvar" || node.kind === "global") {
        storage.writeAnyNamed(node.name);
      }
      forEachChild(node, (child) => pending.push(child));
    }
  }
}

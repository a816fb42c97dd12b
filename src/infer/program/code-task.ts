import type { Site } from "../../collect/facts";
import { located } from "../../diagnostics/diagnostic";
import { inferenceFailed, inferenceSkipped } from "../../diagnostics/infer";
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { MAX_VARIABLES_PER_BODY, TooManyVariables } from "../limits";
import { type Cell, Task } from "../solver";
import { UNKNOWN } from "../values/value";
import type { Program } from "./program";

/** Evaluates one piece of Ruby code. */
export abstract class CodeTask extends Task {
  /** Locals that a stored block shares with the code around it, and that change at times we cannot follow. */
  unstableLocals: Set<string> | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly site: Site,
    readonly code: Expr | undefined,
  ) {
    super();
    if (code && code.kind !== "nil") program.claimed.add(code);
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

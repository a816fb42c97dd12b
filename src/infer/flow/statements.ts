/** The tasks for code outside methods. */
import type { BodyFact, ConstantFact, Site } from "../../collect/facts";
import { Frame } from "../frame/frame";
import { CodeTask, RANKS } from "../program/code-task";
import type { Program } from "../program/program";
import { BY_CONSTANT } from "../values/boxes";
import type { Cell } from "../values/solver";
import { atomOf, concrete, UNKNOWN, type Value } from "../values/value";
import { evaluate } from "./evaluate";

function selfAt({ project }: Program, { owner, side }: Site): Value {
  if (!owner) return [atomOf("::Object")];
  const module = project.moduleOf(owner);
  return module && side === "instance" ? [atomOf(module.name, "singleton")] : UNKNOWN;
}

/** A class's body, or a file's top level. */
export class BodyTask extends CodeTask {
  readonly rank = RANKS.body;

  constructor(program: Program, fact: BodyFact) {
    super(program, fact, fact.code);
  }

  run(): void {
    if (this.code) evaluate(new Frame(this, selfAt(this.program, this.site)), this.code);
  }

  protected outputs(): readonly Cell[] {
    return [];
  }
}

/** One assignment to a constant. It has a task of its own because code in any file may need it first. */
export class ConstantTask extends CodeTask {
  readonly rank = RANKS.constant;

  constructor(
    program: Program,
    fact: ConstantFact,
    private readonly constant: Cell,
  ) {
    super(program, fact, fact.value);
  }

  run(): void {
    const { code, program } = this;
    const { solver, boxes } = program;
    if (!code) return solver.add(this.constant, UNKNOWN);
    const frame = new Frame(this, selfAt(program, this.site));
    const value = boxes.track(concrete(evaluate(frame, code)), code);
    boxes.hold(value, BY_CONSTANT);
    // A collection that starts empty is there to be filled, by other projects too.
    if (code.kind !== "call" && !this.starved)
      boxes.spoil(value.filter(({ args }) => args.some((arg) => arg.length === 0)));
    solver.add(this.constant, value);
  }

  protected outputs(): readonly Cell[] {
    return [this.constant];
  }
}

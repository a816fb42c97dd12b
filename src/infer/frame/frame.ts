/** One evaluation of one body. */
import type { Expr } from "../../ruby/ast";
import type { Call } from "../calls/call";
import { MAX_VARIABLES_PER_BODY, TooManyVariables } from "../limits";
import type { CodeTask } from "../program/code-task";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import { claim } from "../tables";
import { join, NEVER, UNKNOWN, type Value } from "../values/value";
import { IS_SET, joinStates, START, type State, UNREACHABLE, withField, withLocal } from "./state";

/** A point where several paths meet, each with a value. */
export class Junction {
  value = NEVER;
  state = UNREACHABLE;

  arrive(state: State, value: Value = NEVER): void {
    if (state === UNREACHABLE) return;
    this.value = join(this.value, value);
    this.state = this.state === UNREACHABLE ? state : joinStates(this.state, state);
  }
}

const MAX_TESTED_CALLS = 32;

/** Where each kind of jump leads. */
type Jumps = Record<"return" | "break" | "next" | "retry", Junction>;

/** A body has few variables, so a search costs less than a table. */
function numberOf(names: string[], name: string): number {
  for (let index = 0; index < names.length; index++) if (names[index] === name) return index;
  if (names.length >= MAX_VARIABLES_PER_BODY) throw new TooManyVariables();
  return names.push(name) - 1;
}

export class Frame {
  readonly program: Program;
  /** Where the body's own value goes. */
  readonly exit = new Junction();
  jumps: Jumps = { return: this.exit, break: this.exit, next: this.exit, retry: this.exit };
  state = START;
  /** Gathers every state in which the current `begin` may raise. */
  rescue: Junction | undefined = undefined;
  /** How often some loop or block has been evaluated again. */
  repeats = 0;
  /** The operands of `return` and `break`, which may become the method's result. */
  readonly returned: Expr[] = [];
  /** As the routine will have it. */
  mayEnumerate = false;
  /** The calls whose result means nothing. */
  voidCalls: Set<Expr> | undefined = undefined;
  /** The calls whose result prose types. */
  proseCalls: Set<Expr> | undefined = undefined;
  /** Where prose types the result: the `if`s and `case`s whose arms give it. */
  lastBranches: ReadonlySet<Expr> | undefined = undefined;
  /** Where there are observations: the calls that are known to give `nil` at times. */
  optionalCalls: Set<Expr> | undefined = undefined;
  /** For a local that holds the unknown result of a call, the name that was called. */
  readers: Map<string, string> | undefined = undefined;
  /** The parameters that no longer hold what was passed. */
  reassigned: Set<string> | undefined = undefined;
  /** The field of each call that has been tested, by its spelling. */
  testedCalls: Map<string, number> | undefined = undefined;
  /** The locals that a stored block can see. */
  private captured: Set<number> | undefined = undefined;
  private readonly localNames: string[] = [];
  private readonly fieldNames: string[] = [];

  constructor(
    readonly task: CodeTask,
    public self: Value,
    readonly routine?: Routine,
  ) {
    this.program = task.program;
    if (task.runs === 1) task.findCasts(routine?.self);
  }

  get reachable(): boolean {
    return this.state !== UNREACHABLE;
  }

  /** Ends the current path. */
  halt(): Value {
    this.state = UNREACHABLE;
    return NEVER;
  }

  /** Goes on from where paths have met. */
  resume(junction: Junction): Value {
    this.state = junction.state;
    return junction.value;
  }

  localIndex(name: string): number {
    return numberOf(this.localNames, name);
  }

  fieldIndex(name: string): number {
    return numberOf(this.fieldNames, name);
  }

  /** Absent once there are too many. */
  callIndex(spelling: string): number | undefined {
    const calls = (this.testedCalls ??= new Map<string, number>());
    if (calls.size < MAX_TESTED_CALLS) calls.set(spelling, this.fieldIndex(spelling));
    return calls.get(spelling);
  }

  /** Forgets what tests have shown of the calls that mention a name, or of all. */
  forgetTestedCalls(name = ""): void {
    if (!this.testedCalls) return;
    for (const [spelling, index] of this.testedCalls) {
      if (this.state.fields[index] && (!name || spelling.split(/[.()]/).includes(name)))
        this.state = withField(this.state, index, IS_SET);
    }
  }

  /** A local that this body never assigned belongs to the code around it. */
  local(name: string, state: State = this.state): Value {
    if (this.task.unstableLocals?.has(name)) return UNKNOWN;
    return state.locals[numberOf(this.localNames, name)] ?? UNKNOWN;
  }

  /** Gives a new local its first value. */
  declare(name: string, value: Value | undefined): void {
    this.forgetTestedCalls(name);
    this.state = withLocal(this.state, this.localIndex(name), value);
  }

  assign(name: string, value: Value): void {
    const index = this.localIndex(name);
    if (this.routine?.inputNamed(name)) (this.reassigned ??= new Set()).add(name);
    if (this.captured?.has(index) && claim((this.task.unstableLocals ??= new Set()), name)) {
      this.program.solver.schedule(this.task);
    }
    this.forgetTestedCalls(name);
    this.state = withLocal(this.state, index, value);
    this.rescue?.arrive(this.state);
  }

  /** From here on, these locals may be read at any time. */
  capture(names: Iterable<string>): void {
    for (const name of names) {
      const index = this.localIndex(name);
      if (this.state.locals[index]) (this.captured ??= new Set()).add(index);
    }
  }

  markVoid({ node, isDirect }: Call): void {
    if (isDirect) (this.voidCalls ??= new Set()).add(node);
  }
}

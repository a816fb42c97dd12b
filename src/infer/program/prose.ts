/** A parameter, result or variable that prose types. Nothing has checked that type, so it gains what the code brings. */
import type { CallableModel, Slot, VariableModel } from "../../model/model";
import { isProse } from "../../model/slots";
import { Cell } from "../values/solver";
import { join, type Value } from "../values/value";
import type { Program } from "./program";

export interface Prose {
  slot: Slot;
  member: CallableModel | VariableModel;
  isResult: boolean;
  /** What certainly arrives there, and the type leaves out. */
  gained: Cell;
}

/** A value that some code certainly brings to such a slot. */
export interface Arrival {
  prose: Prose;
  value: Value;
}

export function proseOf(
  slot: Slot | undefined,
  member: Prose["member"],
  isResult = false,
): Prose | undefined {
  return slot && isProse(slot.origin) ? { slot, member, isResult, gained: new Cell() } : undefined;
}

export function withGains({ solver }: Program, prose: Prose | undefined, stated: Value): Value {
  return prose ? join(stated, solver.read(prose.gained)) : stated;
}

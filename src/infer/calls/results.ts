import type { CallableModel } from "../../merge/model";
import type { Program } from "../program/program";
import { joinMap, UNKNOWN, type Value } from "../values/value";

/** What a method returns to any caller, as stated or else as inferred so far. */
export function resultsOf(program: Program, model: CallableModel | undefined): Value {
  const { types, storage, variables, solver } = program;
  if (model?.kind === "reader") {
    return model.slot.origin === "none"
      ? storage.read(variables.behind(model), false)
      : types.read(model.slot.type);
  }
  if (model?.kind !== "method") return UNKNOWN;
  return joinMap(program.routinesOf(model), (routine) =>
    joinMap(routine.signatures, ({ returns }) =>
      returns.origin === "none"
        ? solver.read(routine.returns)
        : types.read(returns.type, { self: routine.self }),
    ),
  );
}

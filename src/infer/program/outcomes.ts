/** What the project's methods return and yield, whoever calls them. */
import type { CallableModel } from "../../model/model";
import { literalText } from "../../ruby/shapes";
import {
  concrete,
  generic,
  join,
  joinMap,
  NEVER,
  NIL,
  soleAtom,
  tupleOf,
  UNKNOWN,
  type Value,
  type Yielded,
} from "../values/value";
import type { Program } from "./program";
import type { Routine } from "./routine";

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

/** What a method gives its block. */
export function yieldedBy(routine: Routine): Yielded | "unseen" {
  const { solver, types } = routine.program;
  const signature = routine.signatures.find(({ block }) => block);
  const stated = signature?.block?.params;
  if (stated?.length && stated.every(({ origin, kind }) => origin !== "none" && kind === "required")) {
    return stated.map(({ type }) => concrete(types.readInside(type, routine.self, signature?.typeParams)));
  }
  solver.await(routine);
  const yields = solver.read(routine.yields);
  if (yields.length === 0) return solver.unseen() === UNKNOWN ? undefined : "unseen";
  const least = routine.definition.block?.arity?.least ?? Infinity;
  return soleAtom(yields)?.items?.map((item, index) => (index < least ? item : join(item, NIL)));
}

/** What a method with an enumerator guard returns when it has no block. */
export function enumeratorOf(routine: Routine): Value {
  routine.program.solver.consult?.(routine);
  const [target] = routine.enumeratorGuard?.args ?? [];
  const isOwnName = target?.kind === "call" && (target.name === "__method__" || target.name === "__callee__");
  const enumeratesItself = isOwnName || (target ? literalText(target) : "each") === routine.definition.name;
  return [generic("::Enumerator", [enumeratesItself ? elementOf(routine) : UNKNOWN, UNKNOWN])];
}

/** What a method yields, as Enumerable sees it. */
export function elementOf(routine: Routine): Value {
  const yielded = yieldedBy(routine);
  if (yielded === "unseen") return NEVER;
  if (!yielded?.[0]) return UNKNOWN;
  return yielded.length === 1 ? yielded[0] : tupleOf(yielded);
}

/** The type that a parameter is declared to take. */
import type { Type } from "../../rbs/ast";
import { named, UNTYPED } from "../../rbs/types";
import type { Routine } from "../program/routine";
import { type Input, valueOf } from "../program/samples";
import { isNil, isVacant, nonNil, UNKNOWN } from "../values/value";
import { storedType } from "./to-type";

export function parameterType(routine: Routine, input: Input): Type {
  const { accepted, parameter, source } = input;
  let value = valueOf(routine.program, input);
  const isVaried =
    input.witnessed && (input.witnessed.value === UNKNOWN || nonNil(input.witnessed.value).length > 1);
  if ((source === "default" || isVaried) && routine.localUses.onlyPrinted.has(parameter.name))
    return named("::_ToS");
  if (value === UNKNOWN || isVacant(value)) value = accepted;
  // A test for nil that ends in `raise` is no sign that nil is welcome.
  else if (
    accepted.length > 0 &&
    accepted !== UNKNOWN &&
    !accepted.some(isNil) &&
    !input.value.some(isNil) &&
    !input.witnessed?.value.some(isNil)
  )
    value = nonNil(value);
  // A class that is passed stands for any that is like it.
  return value.some(({ side }) => side === "singleton") ? UNTYPED : storedType(routine, value);
}

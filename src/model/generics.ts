import type { NamedType, SingletonType, TypeParam } from "../rbs/ast";
import { UNTYPED } from "../rbs/types";

/** Gives a type as many arguments as its parameters need, dropping extra ones and filling up with `untyped`. */
export function fitArguments<T extends NamedType | SingletonType>(type: T, params: readonly TypeParam[]): T {
  const given = type.args.length;
  if (given === params.length || (given === 0 && type.kind === "singleton")) return type;
  const restHaveDefaults =
    given > 0 && given < params.length && params.slice(given).every((param) => param.default);
  return restHaveDefaults ? type : { ...type, args: params.map((_, index) => type.args[index] ?? UNTYPED) };
}

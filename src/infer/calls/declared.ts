/** Calls of methods that have signatures. */
import type { Ancestor } from "../../environment/declared";
import type { Overload } from "../../rbs/ast";
import type { Yielded } from "../flow/blocks";
import type { Frame } from "../flow/frame";
import {
  type Atom,
  isUnbounded,
  join,
  joinAll,
  NEVER,
  NIL,
  nonNil,
  UNKNOWN,
  type Value,
} from "../values/value";
import { argumentsIn, type Call, offerBlock } from "./call";
import { conventionalResult } from "./conventions";
import { Bindings, contextOf, isOwnVariable, mentionsVariable } from "./generics";
import { type Candidate, selectOverloads } from "./overloads";

export function returnsNilImplicitly({ annotations }: Overload): boolean {
  return annotations?.includes("implicitly-returns-nil") === true;
}

export function callDeclared(
  frame: Frame,
  receiver: Atom,
  call: Call,
  overloads: readonly Overload[],
  ancestor: Ancestor,
): Value {
  const { program } = frame;
  const args = argumentsIn(call);
  // The choice of an overload waits for every argument.
  if (
    overloads.length > 1 &&
    args.some(({ value }) => value.length === 0) &&
    program.solver.unseen() === NEVER
  )
    return NEVER;
  const candidates = selectOverloads(program, overloads, call);
  if (candidates.length === 0) {
    offerBlock(call, undefined);
    return conventionalResult(program, call) ?? UNKNOWN;
  }
  if (candidates.every(({ overload }) => overload.returns.kind === "void")) frame.markVoid(call);

  const context = contextOf(program, receiver, ancestor);
  const sole = candidates.length === 1 ? candidates[0]?.overload : undefined;
  if (sole && !call.block && sole.typeParams.length === 0)
    return withImplicitNil(sole, program.types.read(sole.returns, context));
  const apply = ({ overload, pairs }: Candidate, blockResult: Value | undefined): Bindings => {
    const bindings = new Bindings(program, overload, context);
    if (overload.typeParams.length === 0) return bindings;
    for (const [{ type }, { value }] of pairs) bindings.bind(type, value);
    if (overload.block && blockResult) bindings.bind(overload.block.returns, blockResult);
    return bindings;
  };
  const isBlind = call.spread !== undefined || args.some(({ value }) => isUnbounded(value));
  const returns = (blockResult?: Value): Value => {
    const results = candidates.map((candidate) =>
      withImplicitNil(candidate.overload, apply(candidate, blockResult).read(candidate.overload.returns)),
    );
    return isBlind && disagree(results) ? UNKNOWN : joinAll(results);
  };
  if (!call.block) return returns();

  const users = candidates.filter(({ overload }) => overload.block);
  if (users.length === 0) return returns();
  if (frame.routine && call.block.source.kind === "own" && users.length < candidates.length)
    frame.routine.mayEnumerate = true;
  for (const candidate of users) {
    const params = candidate.overload.block?.params;
    const isPlain = params?.every(({ kind }) => kind === "required");
    call.block.consumers.push({
      isDeclared: true,
      feedsBack:
        params?.some(({ type }) =>
          mentionsVariable(type, (name) => isOwnVariable(candidate.overload, name)),
        ) === true,
      self: candidate.overload.block?.selfType && UNKNOWN,
      yielded: (result): Yielded => {
        const bindings = apply(candidate, result);
        return isPlain ? params?.map(({ type }) => bindings.read(type)) : undefined;
      },
      returns: candidate === users[0] ? returns : () => NEVER,
    });
  }
  return NEVER;
}

function withImplicitNil(overload: Overload, value: Value): Value {
  return returnsNilImplicitly(overload) ? join(value, NIL) : value;
}

/** Whether overloads give different classes, of which an unknown argument may select any. */
function disagree(results: readonly Value[]): boolean {
  const classes = results.map(nonNil).filter((result) => result.length > 0);
  const all = joinAll(classes);
  return classes.some((result) => result.length !== all.length);
}

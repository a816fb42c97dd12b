/** Calls of methods that have signatures. */
import type { Ancestor } from "../../environment/declared";
import type { Overload } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import type { Frame } from "../frame/frame";
import { ReceiverContext } from "../program/generics";
import type { Program } from "../program/program";
import type { TypeContext } from "../values/from-type";
import {
  type Atom,
  isUnbounded,
  join,
  joinAll,
  NEVER,
  NIL,
  NONE,
  nonNil,
  UNKNOWN,
  type Value,
  type Yielded,
} from "../values/value";
import { Bindings, isOwnVariable } from "./bindings";
import { type Argument, argumentsIn, type BlockArgument, type Call, offerBlock } from "./call";
import { conventionalResult } from "./conventions";
import { pairUp, selectOverloads } from "./overloads";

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
  // The choice of an overload waits for every argument.
  if (overloads.length > 1 && argumentsIn(call).some(isUnseen) && program.solver.unseen() === NEVER)
    return NEVER;
  const candidates = selectOverloads(program, overloads, call);
  if (candidates.length === 0) {
    offerBlock(call, undefined);
    return conventionalResult(program, call) ?? UNKNOWN;
  }
  if (candidates.every(returnsVoid)) frame.markVoid(call);

  const context = new ReceiverContext(program, receiver, ancestor);
  return call.block
    ? callWithBlock(frame, call, call.block, candidates, context)
    : resultOf(program, call, candidates, context, undefined);
}

function isUnseen({ value }: Argument): boolean {
  return value.length === 0;
}

function returnsVoid({ returns }: Overload): boolean {
  return returns.kind === "void";
}

function callWithBlock(
  frame: Frame,
  call: Call,
  block: BlockArgument,
  candidates: readonly Overload[],
  context: TypeContext,
): Value {
  const { program } = frame;
  const returns = (blockResult?: Value): Value => resultOf(program, call, candidates, context, blockResult);
  const users = candidates.filter((overload) => overload.block);
  if (users.length === 0) return returns();
  if (block.source.kind === "own" && users.length < candidates.length) frame.mayEnumerate = true;
  for (const overload of users) {
    const params = overload.block?.params;
    const isPlain = params?.every(({ kind }) => kind === "required");
    block.consumers.push({
      isDeclared: true,
      feedsBack:
        overload.typeParams.length > 0 &&
        params?.some(({ type }) => mentionsVariable(type, (name) => isOwnVariable(overload, name))) === true,
      self: overload.block?.selfType && UNKNOWN,
      yielded: (result): Yielded => {
        const bound = bind(program, call, overload, context, result);
        return isPlain ? params?.map(({ type }) => program.types.read(type, bound)) : undefined;
      },
      returns: overload === users[0] ? returns : () => NEVER,
    });
  }
  return NEVER;
}

function resultOf(
  program: Program,
  call: Call,
  candidates: readonly Overload[],
  context: TypeContext,
  blockResult: Value | undefined,
): Value {
  const results: Value[] = [];
  for (const overload of candidates) {
    const value = program.types.read(overload.returns, bind(program, call, overload, context, blockResult));
    const result = returnsNilImplicitly(overload) ? join(value, NIL) : value;
    if (candidates.length === 1) return result;
    results.push(result);
  }
  const isBlind =
    call.spread !== undefined ||
    argumentsIn(call).some(
      ({ value }) =>
        isUnbounded(value) || value.some(({ name, args }) => name === "::Range" && args.some(isUnbounded)),
    );
  return isBlind && disagree(results) ? UNKNOWN : joinAll(results);
}

/** What the names in an overload mean, with its own type variables as the call binds them. */
function bind(
  program: Program,
  call: Call,
  overload: Overload,
  context: TypeContext,
  blockResult: Value | undefined,
): TypeContext {
  if (overload.typeParams.length === 0) return context;
  const bindings = new Bindings(program, overload, context);
  for (const { param, argument } of pairUp(overload.params, call) ?? NONE)
    bindings.bind(param.type, argument.value);
  if (overload.block && blockResult) bindings.bind(overload.block.returns, blockResult);
  return bindings;
}

/** Whether overloads give different classes, of which an unknown argument may select any. */
function disagree(results: readonly Value[]): boolean {
  const classes = results.map(nonNil).filter((result) => result.length > 0);
  const all = joinAll(classes);
  return classes.some((result) => result.length !== all.length);
}

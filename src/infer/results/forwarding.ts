/** A method that hands its arguments on takes the parameters of the method that gets them. */
import type { ParamSlot, Signature, Slot } from "../../model/model";
import { rankOf, signatureFrom } from "../../model/slots";
import type { MethodType, Param } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import { isRest } from "../../rbs/params";
import { isKeyword, optional } from "../../rbs/types";
import type { CallNode, SuperNode } from "../../ruby/ast";
import { isKeywordLike } from "../calls/signature-shape";
import type { Forwardee, Routine } from "../program/routine";
import { type Collected, collectedBy, ownArguments, passesBlock } from "../syntax/forwarding";
import { everyTail, isSelfCall } from "../syntax/shapes";
import { claim } from "../tables";
import { forwardedOverloads } from "./forwardees";

/** More overloads than this say less to a reader than `*untyped` does. */
const MAX_OVERLOADS = 5;

/** Works from the far end of each chain, without recursion, since chains may be long. */
export function forwardSignatures(routines: readonly Routine[]): void {
  const seen = new Set<Routine>();
  for (const start of routines) {
    if (!start.forwardingCall) continue;
    const chain: [Routine, Forwardee][] = [];
    let routine: Routine | undefined = start;
    while (routine?.forwardingCall && claim(seen, routine)) {
      const forwardee = soleForwardee(routine);
      if (!forwardee) break;
      chain.push([routine, forwardee]);
      const { model } = forwardee.found;
      routine = model && routine.program.routinesOf(model)[0];
    }
    // Methods that forward in a circle have no far end.
    const circle = chain.findIndex(([link]) => link === routine);
    if (circle >= 0) chain.length = circle;
    for (const [link, forwardee] of chain.reverse()) forward(link, forwardee);
  }
}

function soleForwardee({ forwardees }: Routine): Forwardee | undefined {
  const [first] = forwardees;
  const agrees = (other: Forwardee | undefined): boolean =>
    other?.found.model === first?.found.model && other?.found.declared === first?.found.declared;
  return forwardees.every(agrees) ? first : undefined;
}

function isOpen({ origin }: Slot): boolean {
  return rankOf(origin) >= rankOf("inferred");
}

function forward(routine: Routine, forwardee: Forwardee): void {
  const { method, definition, forwardingCall: call } = routine;
  const [own, another] = method.signatures;
  if (!call || !own || another || forwardee.found.model === method) return;
  const blockSlots = own.block ? [...(own.block.params ?? []), own.block.returns] : [];
  if (![...(own.params ?? []).filter(isRest), ...blockSlots].every(isOpen)) return;

  const collected = collectedBy(definition);
  // An annotation has spelt out what the method collects.
  if (
    (collected.rest || collected.keywordRest || collected.everything) &&
    own.params &&
    !own.params.some(isRest)
  )
    return;
  const kept = (own.params ?? []).filter((param) => !isRest(param));
  const count = call.args
    ? ownArguments(call.args, collected)?.length
    : kept.filter((param) => !isKeyword(param)).length;
  if (count === undefined) return;
  const lendsBlock =
    lendsOwnBlock(call, collected) && !definition.block?.arity && !definition.parameters?.refusesBlock;
  const overloads = forwardedOverloads(routine, forwardee).filter(
    ({ block }) => lendsBlock || (call.block ? block : !block?.required),
  );
  // A `&block` that goes to a method of its own which takes none is meant for an override of that.
  const isForOverride =
    collected.block !== undefined && isSelfCall(call) && overloads.every(({ block }) => !block);
  const isGeneric = overloads.some(({ typeParams }) => typeParams.length > 0);
  // For one plain signature of the project's, inference has found the result already, and knows more of `self`.
  const takesResult =
    returnsCall(routine, own) && (overloads.length > 1 || isGeneric || !forwardee.found.model);
  if (isGeneric && !takesResult) return;

  const signatures = overloads.flatMap((overload): Signature[] => {
    const remaining = remainingParams(overload, count, collected);
    if (!remaining) return [];
    const returns = call.kind === "call" && call.safe ? optional(overload.returns) : overload.returns;
    const theirs = signatureFrom({ ...overload, params: remaining, returns }, "inferred", definition);
    const params = combine(kept, theirs.params ?? []);
    if (!params) return [];
    return [
      {
        ...theirs,
        params,
        block: lendsBlock && !isForOverride ? theirs.block : own.block,
        returns: takesResult ? theirs.returns : own.returns,
      },
    ];
  });
  // Which overload the method's own arguments select is not known here.
  const limit = count === 0 ? MAX_OVERLOADS : new Set(signatures.map(({ block }) => block?.required)).size;
  if (signatures.length > 0 && signatures.length <= limit) method.signatures = signatures;
}

/** Whether a method's result is that of the method to which it forwards, and no other. */
function returnsCall(
  { program, method, self, exits, forwardingCall: call }: Routine,
  { returns }: Signature,
): boolean {
  return (
    isOpen(returns) &&
    returns.type.kind !== "void" &&
    (call?.kind === "super" ? method.name : call?.name) !== "new" &&
    program.kinship.overridesOf(self, method.name).length === 0 &&
    exits.every((exit) => everyTail(exit, (tail) => tail === call))
  );
}

function lendsOwnBlock(call: CallNode | SuperNode, { everything, block }: Collected): boolean {
  if (call.block) return block !== undefined && passesBlock(call, block);
  return everything || call.kind === "super";
}

/** The parameters that are left for the forwarded arguments, once `count` others have been given. */
function remainingParams(
  { params, typeParams }: MethodType,
  count: number,
  collected: Collected,
): Param[] | undefined {
  if (!params || params.some(({ kind }) => kind === "trailing")) return undefined;
  const positional = params.filter((param) => !isKeywordLike(param));
  const keywords = params.filter(isKeywordLike);
  for (let given = 0; given < count && positional[0]?.kind !== "rest"; given++) {
    const taken = positional.shift();
    if (!taken || (typeParams.length > 0 && mentionsVariable(taken.type))) return undefined;
  }
  if (collected.everything || collected.rest) return [...positional, ...keywords];
  if (positional.some(({ kind }) => kind === "required")) return undefined;
  if (collected.keywordRest) return keywords.length > 0 ? keywords : undefined;
  return keywords.some(({ kind }) => kind === "keyword") ? undefined : [];
}

function combine(own: readonly ParamSlot[], theirs: readonly ParamSlot[]): ParamSlot[] | undefined {
  const has = (params: readonly Param[], kind: Param["kind"]): boolean =>
    params.some((param) => param.kind === kind);
  if (has(own, "trailing") || (has(own, "optional") && has(theirs, "required"))) return undefined;
  const isTaken = (param: Param): boolean =>
    isKeyword(param) && own.some((mine) => isKeyword(mine) && mine.name === param.name);
  const all = [...own, ...theirs.filter((param) => !isTaken(param)).map((param) => ({ ...param }))];
  return [...all.filter((param) => !isKeywordLike(param)), ...all.filter(isKeywordLike)];
}

/** What the three notations need to know of a signature's slots. */
import type { MethodFact } from "../../collect/facts";
import type { Block, Overload, Param, Type } from "../../rbs/ast";
import { isKeyword } from "../../rbs/types";
import type { BlockSlots, ParamSlot, Signature, Slot } from "../model";
import { offer, openSlot } from "../slots";
import { openSignature } from "../stated-types";
import type { Resolver, Setting } from "./resolver";
import { mentionsVariable, resolveTypeParams } from "./type-params";

const SIGNS: Partial<Record<Param["kind"], string>> = { rest: "*", keywordRest: "**" };

/** By its name, or for a rest parameter also by its sign. */
export function paramNamed({ params }: Signature, name: string): ParamSlot | undefined {
  return params?.find((param) => param.name === name || SIGNS[param.kind] === name);
}

export function isBlockName({ parameters }: MethodFact, name: string): boolean {
  return (
    name === "&" || (parameters?.list.some((param) => param.kind === "block" && param.name === name) ?? false)
  );
}

function isPositional({ kind }: Pick<Param, "kind">): boolean {
  return kind === "required" || kind === "optional" || kind === "trailing";
}

function slotsOf({ params, block, returns }: Signature): Slot[] {
  return [...(params ?? []), ...(block ? [...(block.params ?? []), block.returns] : []), returns];
}

/** Whether an existing signature has typed any of its slots. */
export function isFromSignatureFile(signature: Signature): boolean {
  return slotsOf(signature).some(({ origin }) => origin === "signature");
}

/** Whether no signature or annotation has typed the block yet. */
export function isBlockOpen({ block }: Signature): boolean {
  return (
    !block ||
    [block.returns, ...(block.params ?? [])].every(({ origin }) => origin === "none" || origin === "macro")
  );
}

function slotFor(resolver: Resolver, type: Type, setting: Setting): Slot {
  const slot = openSlot();
  resolver.offer(slot, type, setting);
  return slot;
}

function paramSlots(
  resolver: Resolver,
  params: readonly Param[] | null,
  setting: Setting,
): ParamSlot[] | null {
  return params && params.map((param) => ({ ...param, ...slotFor(resolver, param.type, setting) }));
}

export function blockSlots(resolver: Resolver, block: Block, setting: Setting): BlockSlots {
  return {
    required: block.required,
    params: paramSlots(resolver, block.params, setting),
    returns: slotFor(resolver, block.returns, setting),
    selfType: block.selfType && resolver.resolve(block.selfType, setting),
  };
}

/** A whole method type, as its author wrote it. */
export function statedSignature(
  resolver: Resolver,
  overload: Overload,
  definition: MethodFact,
  setting: Setting,
): Signature {
  const params = paramSlots(resolver, overload.params, setting);
  const coded = openSignature(definition).params ?? [];
  // Names in an annotation are optional, but readers and inference both want them.
  if (
    params?.every(
      (param, index) => param.name === undefined || isKeyword(param) || param.name === coded[index]?.name,
    )
  ) {
    for (const param of params) param.name ??= counterpartOf(param, params, coded)?.name;
  }
  return {
    typeParams: resolveTypeParams(resolver, overload.typeParams, setting),
    params,
    block: overload.block && blockSlots(resolver, overload.block, setting),
    returns: slotFor(resolver, overload.returns, setting),
    annotations: overload.annotations,
    definition,
  };
}

/** The one of `others` that receives the same argument as `param` does among `own`. */
function counterpartOf(
  param: ParamSlot,
  own: readonly ParamSlot[],
  others: readonly ParamSlot[],
): ParamSlot | undefined {
  if (isKeyword(param)) return others.find((other) => isKeyword(other) && other.name === param.name);
  if (!isPositional(param)) return others.find(({ kind }) => kind === param.kind);
  const index = own.indexOf(param);
  const other = others[index];
  if (!other || !isPositional(other)) return undefined;
  const isAligned = own.filter(isPositional).length === others.filter(isPositional).length;
  return isAligned || others.every(({ kind }) => kind !== "trailing") ? other : undefined;
}

/** Fills a signature's slots from another of the same method, and keeps its shape. */
export function offerSignature(signature: Signature, from: Signature): void {
  const params = signature.params ?? [];
  for (const param of params) {
    const source = counterpartOf(param, params, from.params ?? []);
    if (source) offer(param, source.type, source.origin);
  }
  offer(signature.returns, from.returns.type, from.returns.origin);
  if (signature.block && from.block && isBlockOpen(signature)) signature.block = from.block;
  const missing = from.typeParams.filter(
    ({ name }) => !signature.typeParams.some((own) => own.name === name),
  );
  const taken = slotsOf(signature).filter(({ origin }) => origin !== "signature");
  const isUsed = missing.some(({ name }) => taken.some(({ type }) => mentionsVariable(type, name)));
  if (isUsed) signature.typeParams = [...signature.typeParams, ...missing];
}

/** What all the notations need to know of a signature's slots. */
import type { MethodFact } from "../../collect/facts";
import type { BlockSlots, MethodModel, ParamSlot, Signature, Slot } from "../../model/model";
import { offer, openSlot } from "../../model/slots";
import type { Block, Overload, Param, Type, TypeParam } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import { counterpartOf, descriptionOf } from "../../rbs/params";
import { isKeyword } from "../../rbs/types";
import { openSignature } from "../stated-types";
import type { TypeResolver } from "./resolver";
import { resolveTypeParams } from "./type-params";
import type { TypeSite } from "./type-site";

const SIGNS: Partial<Record<Param["kind"], string>> = { rest: "*", keywordRest: "**" };

/** By its name, or for a rest parameter also by its sign. */
export function paramNamed({ params }: Signature, name: string): ParamSlot | undefined {
  return params?.find((param) => param.name === name || SIGNS[param.kind] === name);
}

/** Where a method that stands for an attribute has that attribute's type. */
export function valueSlotsOf({ name, signatures }: MethodModel): Slot[] {
  return signatures.flatMap(({ params, returns }) => (name.endsWith("=") ? (params?.[0] ?? []) : returns));
}

export function isBlockName({ parameters }: MethodFact, name: string): boolean {
  return (
    name === "&" || (parameters?.list.some((param) => param.kind === "block" && param.name === name) ?? false)
  );
}

function slotsOf({ params, block, returns }: Signature): Slot[] {
  return [...(params ?? []), ...(block ? [...(block.params ?? []), block.returns] : []), returns];
}

/** Whether an existing signature has typed any of its slots. */
export function hasExistingTypes(signature: Signature): boolean {
  return slotsOf(signature).some(({ origin }) => origin === "signature");
}

/** Whether no signature or annotation has typed the block yet. */
export function isBlockOpen({ block }: Signature): boolean {
  return (
    !block ||
    [block.returns, ...(block.params ?? [])].every(({ origin }) => origin === "none" || origin === "macro")
  );
}

function slotFor(resolver: TypeResolver, type: Type, where: TypeSite): Slot {
  const slot = openSlot();
  resolver.offer(slot, type, where);
  return slot;
}

function paramSlots(
  resolver: TypeResolver,
  params: readonly Param[] | null,
  where: TypeSite,
): ParamSlot[] | null {
  return params && params.map((param) => ({ ...param, ...slotFor(resolver, param.type, where) }));
}

export function blockSlots(resolver: TypeResolver, block: Block, where: TypeSite): BlockSlots {
  return {
    required: block.required,
    params: paramSlots(resolver, block.params, where),
    returns: slotFor(resolver, block.returns, where),
    selfType: block.selfType && resolver.resolve(block.selfType, where),
  };
}

/** A whole method type, as its author wrote it. */
export function statedSignature(
  resolver: TypeResolver,
  overload: Overload,
  definition: MethodFact,
  where: TypeSite,
): Signature {
  const params = paramSlots(resolver, overload.params, where);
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
    typeParams: resolveTypeParams(resolver, overload.typeParams, where),
    params,
    block: overload.block && blockSlots(resolver, overload.block, where),
    returns: slotFor(resolver, overload.returns, where),
    annotations: overload.annotations,
    definition,
  };
}

/** Fills a signature's slots from another of the same method, and keeps its shape. */
export function offerSignature(signature: Signature, from: Signature): void {
  const params = signature.params ?? [];
  for (const param of params) {
    const source = descriptionOf(param, params, from.params ?? []);
    if (source) offer(param, source.type, source.origin);
  }
  offer(signature.returns, from.returns.type, from.returns.origin);
  if (signature.block && from.block && isBlockOpen(signature)) signature.block = from.block;
  adoptTypeParams(signature, from.typeParams);
}

/** Declares the type parameters of another notation, if a slot has taken a type that needs them. */
export function adoptTypeParams(signature: Signature, typeParams: readonly TypeParam[]): void {
  const missing = typeParams.filter(({ name }) => !signature.typeParams.some((own) => own.name === name));
  const taken = slotsOf(signature).filter(({ origin }) => origin !== "signature");
  const isUsed = missing.some(({ name }) =>
    taken.some(({ type }) => mentionsVariable(type, (variable) => variable === name)),
  );
  if (isUsed) signature.typeParams = [...signature.typeParams, ...missing];
}

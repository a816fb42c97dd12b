/** Making slots, and moving between them and RBS's method types. */
import type { MethodFact } from "../collect/facts";
import type { Block, MethodType, Param, Type } from "../rbs/ast";
import { UNTYPED } from "../rbs/types";
import type { BlockSlots, MethodModel, Origin, ParamSlot, Signature, Slot } from "./model";

const RANKS: readonly Origin[] = [
  "signature",
  "inline",
  "sorbet",
  "yard",
  "macro",
  "inferred",
  "observed",
  "none",
];

/** The lowest number wins. */
export function rankOf(origin: Origin): number {
  return RANKS.indexOf(origin);
}

/** Whether a person wrote it. */
export function isStated(origin: Origin): boolean {
  return rankOf(origin) <= rankOf("yard");
}

/** No tool checks it, so the code may correct it, and a type that it cannot express is no answer. */
export function isProse(origin: Origin): boolean {
  return origin === "yard";
}

export function openSlot(): Slot {
  return { type: UNTYPED, origin: "none" };
}

export function openParam(kind: ParamSlot["kind"], name?: string): ParamSlot {
  return { kind, name, type: UNTYPED, origin: "none" };
}

/** Gives a slot a type, unless a source of the same or a higher rank has answered already. */
export function offer(slot: Slot, type: Type, origin: Origin): void {
  if (rankOf(origin) >= rankOf(slot.origin)) return;
  slot.type = type;
  slot.origin = origin;
}

/** An `untyped` in `methodType` leaves its slot open. */
export function signatureFrom(methodType: MethodType, origin: Origin, definition: MethodFact): Signature {
  const slot = (type: Type): Slot => (type.kind === "untyped" ? openSlot() : { type, origin });
  const slots = (params: readonly Param[] | null): ParamSlot[] | null =>
    params && params.map((param) => paramSlot(param, slot(param.type)));
  const { typeParams, params, block, returns } = methodType;
  return {
    typeParams,
    params: slots(params),
    block: block && {
      required: block.required,
      params: slots(block.params),
      returns: slot(block.returns),
      selfType: block.selfType,
    },
    returns: slot(returns),
    definition,
  };
}

function paramSlot({ kind, name, variable }: Param, { type, origin }: Slot): ParamSlot {
  return variable === undefined ? { kind, name, type, origin } : { kind, name, variable, type, origin };
}

export function methodTypeOf({ typeParams, params, block, returns }: Signature): MethodType {
  return { typeParams, params, block: block && blockTypeOf(block), returns: returns.type };
}

function blockTypeOf({ required, params, returns, selfType }: BlockSlots): Block {
  return { required, params, returns: returns.type, selfType };
}

/** Those that describe one of a method's definitions. */
export function signaturesOf({ signatures, definitions }: MethodModel, definition: MethodFact): Signature[] {
  return definitions.length === 1
    ? signatures
    : signatures.filter((signature) => signature.definition === definition);
}

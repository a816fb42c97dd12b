/** `super` passes a method's block on unasked, so an override takes the block that the overridden method does. */
import type { BlockSlots, Signature } from "../../model/model";
import { isProse, isStated, openSlot, signatureFrom } from "../../model/slots";
import type { MethodType } from "../../rbs/ast";
import { sameFunction } from "../../rbs/types";
import type { Routine } from "../program/routine";
import { claim } from "../tables";
import { forwardedOverloads } from "./forwardees";

export function addBlocksOfSuper(routines: readonly Routine[]): void {
  const seen = new Set<Routine>();
  const settle = (routine: Routine): void => {
    const { program, method, self, passesBlockUp } = routine;
    if (routine.definition.parameters?.refusesBlock) return;
    if (!passesBlockUp || !claim(seen, routine) || !method.signatures.every(mayGainBlock)) return;
    const { found, overrides } = program.dispatch.superTargetOf(method, method.name);
    const overloads = [...(found ? [found] : []), ...overrides].flatMap((target) => {
      if (target.model) program.routinesOf(target.model).forEach(settle);
      return forwardedOverloads(routine, { found: target, receiver: self });
    });
    for (const signature of method.signatures) signature.block = optionalBlock(overloads, routine);
  };
  routines.forEach(settle);
}

/** A notation that other tools check has said all there is to say of a method's block. */
function mayGainBlock({ params, block, returns }: Signature): boolean {
  return (
    params !== null &&
    !block &&
    [...params, returns].every(({ origin }) => isProse(origin) || !isStated(origin))
  );
}

/** Optional, since not every path need reach `super`. It has types where the overloads agree on plain ones. */
function optionalBlock(overloads: readonly MethodType[], { definition }: Routine): BlockSlots | undefined {
  const [first, ...others] = overloads.filter(({ block }) => block);
  if (!first?.block) return undefined;
  const { block } = first;
  const isPlain =
    first.typeParams.length === 0 && others.every((other) => other.block && sameFunction(block, other.block));
  const typed = isPlain ? signatureFrom(first, "inferred", definition).block : undefined;
  return { params: null, returns: openSlot(), ...typed, required: false };
}

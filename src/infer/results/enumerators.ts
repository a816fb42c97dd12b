import type { MethodModel, ParamSlot, Signature } from "../../model/model";
import { isProse, rankOf } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { alternativesOf, named, sameType, UNTYPED } from "../../rbs/types";
import { enumeratedBy } from "../program/generics";
import { enumeratorOf } from "../program/outcomes";
import type { Program } from "../program/program";
import type { Routine } from "../program/routine";
import { UNKNOWN } from "../values/value";
import { elementType } from "./to-type";

/** A method that returns an enumerator when it has no block gets one overload for each case. */
export function addEnumeratorOverload(routine: Routine): void {
  if (!routine.enumeratorGuard) return;
  const { method, signatures } = routine;
  const [signature, another] = signatures;
  if (!signature?.block || another) return;
  const { block, returns } = signature;
  // A checked result may well cover both cases. Prose mostly describes only the call with a block.
  const isCovered = isProse(returns.origin)
    ? alternativesOf(returns.type).some(
        (each) => each.kind === "named" && /^::Enumera(?:tor|ble)\b/.test(each.name),
      )
    : rankOf(returns.origin) < rankOf("inferred");
  if (isCovered) return;
  const element = elementType(routine, enumeratorOf(routine)[0]?.args[0] ?? UNKNOWN);
  const type = named("::Enumerator", [element, returns.type.kind === "void" ? UNTYPED : returns.type]);
  block.required = true;
  const blockless: Signature = { ...signature, block: undefined, returns: { type, origin: "inferred" } };
  method.signatures = method.signatures.toSpliced(method.signatures.indexOf(signature) + 1, 0, blockless);
}

/** `include Enumerable` takes its element from `each`. */
export function writeEnumerables(program: Program): void {
  const { project, kinship, types, dispatch } = program;
  const open = kinship.modules.flatMap((module) =>
    module.mixins.flatMap((mixin) => {
      const { name, args } = mixin.module;
      if (name !== "::Enumerable" || !sameType(args[0] ?? UNTYPED, UNTYPED)) return [];
      const self = types.selfOf({
        name: module.name,
        side: mixin.how === "extend" ? "singleton" : "instance",
      });
      const element = elementType({ program, self }, enumeratedBy(program, self));
      return { module, mixin, element, each: dispatch.find(self, "each")?.model };
    }),
  );
  for (const { module, mixin, element, each } of open) {
    mixin.module = named(mixin.module.name, [element]);
    if (each?.kind === "method") addPackedOverload(each, each.owner === module ? element : UNTYPED);
  }
  if (open.length > 0) project.forgetHierarchy();
}

/** Enumerable packs several yielded values into one, and Steep asks for an `each` that says so. No call selects it. */
function addPackedOverload(each: MethodModel, element: Type): void {
  const withBlock = each.signatures.filter(({ block }) => block);
  const [signature] = withBlock;
  if (!signature?.block || withBlock.some(({ block }) => (block?.params?.length ?? 0) < 2)) return;
  const params: ParamSlot[] = [{ kind: "required", type: element, origin: "inferred" }];
  each.signatures = [...each.signatures, { ...signature, block: { ...signature.block, params } }];
}

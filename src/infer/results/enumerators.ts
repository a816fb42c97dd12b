import type { Signature } from "../../merge/model";
import { named, UNTYPED } from "../../rbs/types";
import { enumeratorOf } from "../calls/project-method";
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
  // A stated result may well cover both cases, so it is left as it is.
  if (returns.origin !== "none" && returns.origin !== "inferred") return;
  const element = elementType(routine, enumeratorOf(routine)[0]?.args[0] ?? UNKNOWN);
  const type = named("::Enumerator", [element, returns.type.kind === "void" ? UNTYPED : returns.type]);
  block.required = true;
  const blockless: Signature = { ...signature, block: undefined, returns: { type, origin: "inferred" } };
  method.signatures = method.signatures.toSpliced(method.signatures.indexOf(signature) + 1, 0, blockless);
}

/** A method that returns its argument, or its block's result, gives whatever type it is given. */
import { offer } from "../../model/slots";
import type { Routine } from "../program/routine";

export function makeGeneric(routine: Routine): void {
  const { program, method, self, role } = routine;
  const [signature, another] = method.signatures;
  if (!signature || another || signature.typeParams.length > 0 || signature.returns.origin !== "none") return;
  const { block, returns } = signature;
  const source = role === "wrapper" && block?.required ? block.returns : routine.returnedInput?.slot;
  // An override need not do the same.
  if (source?.origin !== "none" || program.kinship.overridesOf(self, method.name).length > 0) return;

  const taken = program.project.typeParamsOf(self.name).map(({ name }) => name);
  const name = ["T", "U", "V"].find((each) => !taken.includes(each));
  if (!name) return;
  signature.typeParams = [{ name }];
  for (const slot of [source, returns]) offer(slot, { kind: "variable", name }, "inferred");
}

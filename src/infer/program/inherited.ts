/** An override takes what the method that it overrides is said to take. */
import type { MethodModel, ParamSlot } from "../../merge/model";
import type { Project } from "../../merge/project";
import { offer } from "../../merge/slots";
import type { Param } from "../../rbs/ast";
import { isKeyword, optional } from "../../rbs/types";
import { mentionsVariable } from "../calls/generics";
import { isKeywordLike } from "../calls/signature-shape";
import { holderOf } from "./hierarchy";
import type { Holder } from "../tables";
import { callablesOf } from "./program";

/** How many overrides without annotations are looked through. */
const MAX_DISTANCE = 16;

export function inheritParameters(project: Project): void {
  for (const method of callablesOf(project)) {
    // A subclass's constructor is free to take something else.
    if (method.kind !== "method" || method.name === "initialize" || method.name === "new") continue;
    for (const { params, definition } of method.signatures) {
      const stated = params?.some(({ origin }) => origin === "none") && statedParameters(project, method);
      if (!params || !stated) continue;
      for (const slot of params) {
        const type = counterpartOf(slot, params, stated)?.type;
        if (!type || type.kind === "untyped" || mentionsVariable(type, () => true)) continue;
        const fallback = definition.parameters?.list.find(({ name }) => name === slot.name)?.default;
        offer(slot, fallback?.kind === "nil" ? optional(type) : type, "inferred");
      }
    }
  }
}

function statedParameters(project: Project, method: MethodModel): readonly Param[] | undefined {
  const holder = holderOf(method);
  let after: Holder = holder;
  for (let distance = 0; distance < MAX_DISTANCE; distance++) {
    const { ancestor, model, declared } =
      project.findMethod(holder.name, holder.side, method.name, after) ?? {};
    if (!model) {
      // Overriding one of Ruby's own names, such as `open` or `<<`, is mostly a coincidence.
      const isStated = declared && declared.source !== "core" && declared.overloads.length === 1;
      return (isStated && declared.overloads[0]?.params) || undefined;
    }
    if (!ancestor || model.kind !== "method" || model.signatures.length !== 1) return undefined;
    const params = model.signatures[0]?.params;
    if (params?.some(({ origin }) => origin !== "none" && origin !== "inferred")) return params;
    after = ancestor;
  }
  return undefined;
}

function counterpartOf(slot: ParamSlot, own: readonly Param[], stated: readonly Param[]): Param | undefined {
  if (isKeyword(slot)) return stated.find((param) => isKeyword(param) && param.name === slot.name);
  const [mine = [], theirs = []] = [own, stated].map((params) =>
    params.filter((param) => !isKeywordLike(param)),
  );
  const isAligned = theirs.every(({ kind }, index) => {
    const other = mine[index]?.kind;
    return kind === other || (kind === "required" && other === "optional");
  });
  return isAligned ? theirs[mine.indexOf(slot)] : undefined;
}

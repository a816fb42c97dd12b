/** An override takes what the method that it overrides is said to take. */
import type { MethodFact } from "../../collect/facts";
import type { MethodModel, ParamSlot } from "../../merge/model";
import type { Project } from "../../merge/project";
import { offer } from "../../merge/slots";
import type { Param } from "../../rbs/ast";
import { isKeyword, optional } from "../../rbs/types";
import { mentionsVariable } from "../calls/generics";
import { isKeywordLike } from "../calls/signature-shape";
import type { Holder } from "../tables";
import { holderOf } from "./hierarchy";
import type { Program } from "./program";

/** How many overrides without annotations are looked through. */
const MAX_DISTANCE = 16;

export function inheritParameters({ project, callables }: Program): void {
  for (const method of callables) {
    // A subclass's constructor is free to take something else.
    if (method.kind !== "method" || method.name === "initialize" || method.name === "new") continue;
    for (const { params, definition } of method.signatures) {
      const stated = params?.some(isOpen) && statedParameters(project, method);
      if (params && stated) inherit(params, stated, definition);
    }
  }
}

function inherit(params: readonly ParamSlot[], stated: readonly Param[], { parameters }: MethodFact): void {
  for (const slot of params) {
    const type = counterpartOf(slot, params, stated)?.type;
    if (!type || type.kind === "untyped" || mentionsVariable(type, () => true)) continue;
    const fallback = parameters?.list.find(({ name }) => name === slot.name)?.default;
    offer(slot, fallback?.kind === "nil" ? optional(type) : type, "inferred");
  }
}

function isOpen({ origin }: ParamSlot): boolean {
  return origin === "none";
}

function statedParameters(project: Project, method: MethodModel): readonly Param[] | undefined {
  const holder = holderOf(method);
  let after: Holder = holder;
  for (let distance = 0; distance < MAX_DISTANCE; distance++) {
    const found = project.findMethod(holder.name, holder.side, method.name, after);
    if (!found) return undefined;
    const { ancestor, model, declared } = found;
    if (!model) {
      // Overriding one of Ruby's own names, such as `open` or `<<`, is mostly a coincidence.
      const isStated = declared && declared.source !== "core" && declared.overloads.length === 1;
      return (isStated && declared.overloads[0]?.params) || undefined;
    }
    if (model.kind !== "method" || model.signatures.length !== 1) return undefined;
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

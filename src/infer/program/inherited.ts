/** An override takes what the method that it overrides is said to take. */
import type { MethodFact } from "../../collect/facts";
import type { MethodModel, ParamSlot } from "../../model/model";
import type { Project } from "../../model/project";
import { offer } from "../../model/slots";
import type { Param } from "../../rbs/ast";
import { mentionsVariable } from "../../rbs/map-types";
import { counterpartOf, isPositional } from "../../rbs/params";
import { isKeyword, optional } from "../../rbs/types";
import type { Holder } from "../tables";
import { holderOf } from "./kinship";
import type { Program } from "./program";

/** How many overrides without annotations are looked through. */
const MAX_DISTANCE = 16;

export function inheritParameters({ project, callables }: Program): void {
  // All are found first, so that no method inherits what another has only just inherited.
  const heirs: [readonly ParamSlot[], readonly Param[], MethodFact][] = [];
  for (const method of callables) {
    // A subclass's constructor is free to take something else.
    if (method.kind !== "method" || method.name === "initialize" || method.name === "new") continue;
    for (const { params, definition } of method.signatures) {
      const stated = params?.some(isOpen) && statedParameters(project, method);
      if (params && stated) heirs.push([params, stated.map((param) => ({ ...param })), definition]);
    }
  }
  for (const heir of heirs) inherit(...heir);
}

function inherit(params: readonly ParamSlot[], stated: readonly Param[], { parameters }: MethodFact): void {
  const keepsShape = keepsPositionals(params, stated);
  for (const slot of params) {
    if (!isKeyword(slot) && !(keepsShape && isPositional(slot))) continue;
    const type = counterpartOf(slot, params, stated)?.type;
    if (!type || type.kind === "untyped" || mentionsVariable(type)) continue;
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
    // A macro's writer takes all that it can cast, and an override is mostly written for one kind of value.
    if (method.name.endsWith("=") && params?.some(({ origin }) => origin === "macro")) return undefined;
    if (params?.some(({ origin }) => origin !== "none" && origin !== "inferred")) return params;
    after = ancestor;
  }
  return undefined;
}

/** An override with other positional parameters is no stand-in for the method, so their types say nothing of its own. */
function keepsPositionals(own: readonly Param[], stated: readonly Param[]): boolean {
  const mine = own.filter(isPositional);
  return stated.filter(isPositional).every(({ kind }, index) => {
    const other = mine[index]?.kind;
    return kind === other || (kind === "required" && other === "optional");
  });
}

/** Gives the merged members their first signatures, with the types that their facts state. */
import type { BlockUse, MethodFact, Scope } from "../collect/facts";
import type { NamedType, Type } from "../rbs/ast";
import { mapMethodType } from "../rbs/map-types";
import { UNTYPED, VOID } from "../rbs/types";
import type { Parameter } from "../ruby/ast";
import { fitArguments } from "./generics";
import type { BlockSlots, CallableModel, ModuleModel, Origin, ParamSlot, Signature, Slot } from "./model";
import type { Project } from "./project";
import { offer, openSlot, signatureFrom } from "./slots";

export function applyStatedTypes(project: Project): void {
  for (const module of project.modules.values()) {
    resolveHeader(project, module);
    for (const side of ["instance", "singleton"] as const) {
      for (const callable of module.methods[side].values()) typeCallable(project, callable);
      for (const { slot, assignments } of module.variables[side].values())
        offerStated(project, slot, assignments);
    }
  }
  for (const { slot, assignments } of project.constants.values()) offerStated(project, slot, assignments);
  project.forgetHierarchy();
}

function resolveHeader(project: Project, module: ModuleModel): void {
  const withArguments = (type: NamedType, nesting: Scope | undefined): NamedType => {
    const resolved = { ...type, args: type.args.map((arg) => project.resolveType(arg, nesting)) };
    return project.shapeOf(type.name) ? fitArguments(resolved, project.typeParamsOf(type.name)) : resolved;
  };

  if (module.superclass) module.superclass = withArguments(module.superclass, module.site.nesting);
  for (const mixin of module.mixins) mixin.module = withArguments(mixin.module, mixin.site.nesting);
}

interface Stating {
  type?: Type;
  nesting: Scope | undefined;
  statedBy?: Origin;
}

/** What an annotation states is left to the annotation stage, which knows the type variables in scope. */
function offerStated(project: Project, slot: Slot, facts: readonly Stating[]): void {
  for (const { type, nesting, statedBy } of facts) {
    if (type && !statedBy && type.kind !== "untyped")
      offer(slot, project.resolveType(type, nesting), "macro");
  }
}

function typeCallable(project: Project, callable: CallableModel): void {
  if (callable.kind === "alias") return;
  if (callable.kind !== "method") return offerStated(project, callable.slot, [callable.definition]);
  for (const definition of callable.definitions) {
    const { overloads, nesting, statedBy } = definition;
    if (!overloads) callable.signatures.push(openSignature(definition));
    for (const overload of overloads ?? []) {
      const resolved = mapMethodType(overload, (type) => project.resolveType(type, nesting));
      callable.signatures.push(signatureFrom(resolved, statedBy ?? "macro", definition));
    }
  }
  if (callable.name === "initialize" && callable.side === "instance") {
    for (const { returns } of callable.signatures) offer(returns, VOID, "macro");
  }
}

/** The shape of a definition, with every slot open. */
export function openSignature(definition: MethodFact): Signature {
  const { parameters, block } = definition;
  const params = parameters ? parameters.list.flatMap(openParameter) : null;
  if (parameters?.forwards) params?.push(openParam("rest"), openParam("keywordRest"));
  const use = block ?? (parameters?.forwards ? { required: false, arity: undefined } : undefined);
  return { typeParams: [], params, block: use && openBlock(use), returns: openSlot(), definition };
}

function openParameter({ kind, name }: Parameter): ParamSlot[] {
  if (kind === "block") return [];
  return [openParam(kind, name === "" || name.startsWith("*") ? undefined : name)];
}

function openParam(kind: ParamSlot["kind"], name?: string): ParamSlot {
  return { kind, name, type: UNTYPED, origin: "none" };
}

function openBlock({ required, arity }: BlockUse): BlockSlots {
  const params = arity
    ? Array.from({ length: arity.most }, (_, index) =>
        openParam(index < arity.least ? "required" : "optional"),
      )
    : null;
  return { required, params, returns: openSlot() };
}

/** Gives the merged members their first signatures, with the types that their facts state. */
import type { BlockUse, MethodFact, Scope } from "../collect/facts";
import { bindTypeParams } from "../environment/ancestors";
import type { MethodType, NamedType, Type } from "../rbs/ast";
import { mapMethodType, substitute } from "../rbs/map-types";
import { INSTANCE, named, NO_TYPE_PARAMS, VOID } from "../rbs/types";
import type { Parameter } from "../ruby/ast";
import { isFromSignatureFile } from "./existing-signatures";
import { fitArguments } from "../model/generics";
import type {
  BlockSlots,
  CallableModel,
  MethodModel,
  ModuleModel,
  Origin,
  ParamSlot,
  Signature,
  Slot,
} from "../model/model";
import type { Project } from "../model/project";
import { offer, openParam, openSlot, signatureFrom } from "../model/slots";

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
  if (!module.superclass && module.mixins.length === 0) return;
  const withArguments = (type: NamedType, nesting: Scope | undefined): NamedType => {
    const resolved =
      type.args.length === 0
        ? type
        : named(
            type.name,
            type.args.map((arg) => project.resolveType(arg, nesting)),
          );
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
  const only = callable.definitions.length === 1 && callable.definitions[0];
  // An array that is built up keeps spare room, and there is one of these for each method.
  callable.signatures = only
    ? firstSignatures(project, callable, only)
    : callable.definitions.flatMap((definition) => firstSignatures(project, callable, definition));
  if (callable.name === "initialize" && callable.side === "instance") {
    for (const { returns } of callable.signatures) offer(returns, VOID, "macro");
  }
}

function firstSignatures(project: Project, method: MethodModel, definition: MethodFact): Signature[] {
  const overloads = definition.overloads ?? declaredOriginal(project, method);
  if (!overloads) return [openSignature(definition)];
  return overloads.map((overload) => {
    const resolved = mapMethodType(overload, (type) => project.resolveType(type, definition.nesting));
    return signatureFrom(resolved, definition.statedBy ?? "macro", definition);
  });
}

/** After `alias old_upcase upcase` and a new `upcase`, the old one keeps the types that signatures give it. */
function declaredOriginal(project: Project, { owner, side, copyOf }: MethodModel): MethodType[] | undefined {
  if (copyOf === undefined) return undefined;
  const own = project.findMethod(owner.name, side, copyOf);
  const found = own?.declared ? own : own && project.findMethod(owner.name, side, copyOf, own.ancestor);
  // What the code's own signatures say of that name is about the new method.
  if (
    !found?.declared?.overloads.length ||
    isFromSignatureFile(found.declared) ||
    (found !== own && found.model)
  )
    return undefined;
  // `Class#new` is declared without parameters, and takes those of each class's `initialize`.
  if (found.ancestor.name === "::Class" && copyOf === "new")
    return [{ typeParams: [], params: null, returns: INSTANCE }];
  const bindings = bindTypeParams(project.typeParamsOf(found.ancestor.name), found.ancestor.args);
  return found.declared.overloads.map((overload) =>
    mapMethodType(overload, (type) => substitute(type, bindings)),
  );
}

/** The shape of a definition, with every slot open. */
export function openSignature(definition: MethodFact): Signature {
  const { parameters, block } = definition;
  const list = parameters?.list;
  const params = list ? (list.every(isNoBlock) ? list : list.filter(isNoBlock)).map(openParameter) : null;
  if (parameters?.forwards) params?.push(openParam("rest"), openParam("keywordRest"));
  const use = block ?? (parameters?.forwards ? { required: false, arity: undefined } : undefined);
  return {
    typeParams: NO_TYPE_PARAMS,
    params,
    block: use && openBlock(use),
    returns: openSlot(),
    definition,
  };
}

type ValueParameter = Parameter & Pick<ParamSlot, "kind">;

function isNoBlock(parameter: Parameter): parameter is ValueParameter {
  return parameter.kind !== "block";
}

function openParameter({ kind, name }: ValueParameter): ParamSlot {
  return openParam(kind, name === "" || name.startsWith("*") ? undefined : name);
}

function openBlock({ required, arity }: BlockUse): BlockSlots {
  const params = arity
    ? Array.from({ length: arity.most }, (_, index) =>
        openParam(index < arity.least ? "required" : "optional"),
      )
    : null;
  return { required, params, returns: openSlot() };
}

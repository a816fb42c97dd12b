/** Fills slots from signature files that already declare the code's members. */
import {
  findModule,
  type DeclaredMethod,
  type DeclaredModule,
  type Provenance,
} from "../environment/declared";
import type { MethodType, Side, Type } from "../rbs/ast";
import { descriptionOf } from "../rbs/params";
import { SIDES } from "../rbs/types";
import type { CallableModel, MethodModel, ModuleModel, Signature, Slot } from "../model/model";
import { offer, signatureFrom } from "../model/slots";
import type { MergedProject } from "./merged-project";

export function isFromSignatureFile({ source }: Provenance): boolean {
  return source === "signatures" || source === "collection";
}

export function applyExistingSignatures(project: MergedProject): void {
  for (const module of project.modules.values()) {
    const declared = findModule(project.environment, module.name);
    if (!declared) continue;
    // A gem's signatures describe its own code, and say nothing of a patch that replaces it.
    const isOfGem = Boolean(project.namespace.environment.shelved?.shelf.filesDeclaring(module.name).length);
    const applies = (method: DeclaredMethod): boolean =>
      isOfGem ? method.source === "signatures" : isFromSignatureFile(method);
    for (const side of SIDES) applyToSide(module, declared, side, applies);
  }
  const globals = [...(project.moduleOf(undefined)?.variables.instance.values() ?? [])];
  for (const { name, slot } of [...project.constants.values(), ...globals]) {
    const declared = project.environment.find(name);
    if (declared?.kind === "constant") take(slot, declared.type);
  }
}

function applyToSide(
  module: ModuleModel,
  declared: DeclaredModule,
  side: Side,
  applies: (method: DeclaredMethod) => boolean,
): void {
  const variables = module.variables[side];
  for (const { name, slot } of variables.values()) take(slot, declared.variables(side).get(name));
  for (const callable of module.methods[side].values()) {
    const method = declared.methods(side).get(callable.name);
    if (!method || !applies(method)) continue;
    applyToCallable(callable, method);
    // In RBS an attribute declares its variable too.
    if (method.form === "attribute" && (callable.kind === "reader" || callable.kind === "writer")) {
      const variable = variables.get(callable.definition.variable ?? "");
      if (variable) take(variable.slot, callable.slot.type);
    }
  }
}

function applyToCallable(callable: CallableModel, { overloads }: DeclaredMethod): void {
  const [only] = overloads;
  if (!only || callable.kind === "alias") return;
  if (callable.kind === "method") applyToMethod(callable, overloads);
  else take(callable.slot, callable.kind === "reader" ? only.returns : only.params?.[0]?.type);
}

function applyToMethod(method: MethodModel, overloads: readonly MethodType[]): void {
  const [signature] = method.signatures;
  const [only] = overloads;
  if (!signature || !only) return;
  if (overloads.length === 1 && method.signatures.length === 1 && signature.params)
    applyToSlots(signature, only);
  else
    method.signatures = overloads.map((overload) =>
      signatureFrom(overload, "signature", signature.definition),
    );
}

/** The code is the truth about shape, so types move over by name, or else by position. */
function applyToSlots(signature: Signature, declared: MethodType): void {
  signature.typeParams = declared.typeParams;
  take(signature.returns, declared.returns);
  const params = signature.params ?? [];
  for (const param of params) take(param, descriptionOf(param, params, declared.params ?? [])?.type);
  if (signature.block && declared.block) {
    const { block } = signatureFrom(declared, "signature", signature.definition);
    signature.block = block && { ...block, required: signature.block.required };
  }
}

function take(slot: Slot, type: Type | undefined): void {
  if (type && type.kind !== "untyped") offer(slot, type, "signature");
}

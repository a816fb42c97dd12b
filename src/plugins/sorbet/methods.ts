/** Types a method from its Sorbet `sig` calls. */
import type { MethodFact } from "../../collect/facts";
import { unknownParameter } from "../../diagnostics/annotations";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { isBlockName, paramNamed } from "../../merge/annotate/signatures";
import { type TypeSite, typeSiteAt } from "../../merge/annotate/type-site";
import { openSignature } from "../../merge/stated-types";
import type { BlockSlots, ModuleModel, Signature } from "../../model/model";
import { offer } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { alternativesOf, UNTYPED } from "../../rbs/types";
import { readSig, type Sig } from "./sig";

/** One for each `sig`, in the shape of the `def`. */
export function sorbetSignatures(
  resolver: TypeResolver,
  definition: MethodFact,
  generic: ModuleModel | undefined,
): Signature[] {
  return definition.sigs.map((call) => {
    const where = typeSiteAt(definition, "sorbet", generic, call.at);
    const signature = openSignature(definition);
    const sig = readSig(call);
    if (sig.kind === "unreadable") resolver.answer(sig, where);
    else {
      applySig(resolver, sig, signature, { ...where, methodVariables: sig.typeParams });
      if (definition.sigs.length > 1) dropUnlisted(sig, signature);
    }
    return signature;
  });
}

function applySig(resolver: TypeResolver, sig: Sig, signature: Signature, where: TypeSite): void {
  const { definition } = signature;
  signature.typeParams = sig.typeParams.map((name) => ({ name }));
  if (sig.returns) resolver.offer(signature.returns, sig.returns.type, { ...where, at: sig.returns.at });
  for (const [name, stated] of sig.params) {
    const here = { ...where, at: stated.at };
    const type = resolver.answer(stated.type, here);
    const param = paramNamed(signature, name);
    if (param) {
      if (type) offer(param, type, "sorbet");
    } else if (isBlockName(definition, name)) {
      if (type) signature.block = blockOf(resolver, type, signature.block);
    } else if (definition.parameters && !definition.parameters.forwards) {
      resolver.warn(here, unknownParameter("sorbet", name, definition.name));
    }
  }
}

/** Each of several `sig`s lists only the parameters that its overload takes. */
function dropUnlisted({ params: listed }: Sig, signature: Signature): void {
  const { definition, params, block } = signature;
  signature.params =
    params?.filter(
      ({ kind, name }) =>
        kind === "required" || kind === "trailing" || kind === "keyword" || !name || listed.has(name),
    ) ?? null;
  const declaresBlock = definition.parameters?.list.some(({ kind }) => kind === "block");
  const listsBlock = [...listed.keys()].some((name) => isBlockName(definition, name));
  if (declaresBlock && !listsBlock && !block?.required) signature.block = undefined;
}

function blockOf(resolver: TypeResolver, type: Type, coded: BlockSlots | undefined): BlockSlots | undefined {
  const alternatives = alternativesOf(type).flatMap((part) => alternativesOf(aliased(resolver, part)));
  const [only, second] = alternatives.filter(({ kind }) => kind !== "nil");
  if (!only) return undefined;
  const isNilable = alternatives.some(({ kind }) => kind === "nil");
  const required = only.kind === "untyped" ? (coded?.required ?? false) : !isNilable;
  if (only.kind !== "proc" || second)
    return { required, params: null, returns: { type: UNTYPED, origin: "sorbet" } };
  return {
    required,
    params: only.params?.map((param) => ({ ...param, origin: "sorbet" })) ?? null,
    returns: { type: only.returns, origin: "sorbet" },
    selfType: only.selfType,
  };
}

/** RBS cannot name a block's type, so an alias of a proc is written out. */
function aliased(resolver: TypeResolver, type: Type): Type {
  const declaration = type.kind === "named" ? resolver.embedded.get(type.name)?.declaration : undefined;
  return declaration?.kind === "typeAlias" && declaration.typeParams.length === 0 ? declaration.type : type;
}

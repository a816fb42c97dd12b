/** Types a method from its YARD tags. The code decides its shape, and the tags only fill it. */
import { unknownParameter } from "../../diagnostics/annotations";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { adoptTypeParams, isBlockName, paramNamed } from "../../merge/annotate/signatures";
import type { ParamSlot, Signature } from "../../model/model";
import { offer, openSlot } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import { isWritableKeyword } from "../../rbs/names";
import { isKeyword, optional, VOID } from "../../rbs/types";
import type { Parameters } from "../../ruby/ast";
import { offerYardBlock } from "./blocks";
import type { PlacedTag } from "./comments";
import { readNamedType, readOption } from "./fields";
import { offerToParam, offerUnion } from "./slots";

interface YardTarget {
  signature: Signature;
  /** As the code or the `@overload` lists them, for their defaults. */
  parameters: Parameters | undefined;
  /** No source of a higher rank has fixed its shape, so options may become keywords and a block may be added. */
  reshapable: boolean;
}

export function offerYardTags(resolver: TypeResolver, tags: readonly PlacedTag[], target: YardTarget): void {
  const { signature } = target;
  for (const placed of tags) if (placed.tag.name === "param") offerParam(resolver, placed, target);
  for (const placed of tags) if (placed.tag.name === "option") offerOption(resolver, placed, target);
  offerYardBlock(resolver, tags, signature, target.reshapable);
  // What `initialize` is said to return describes `new`.
  const { name, side } = signature.definition;
  if (name !== "initialize" || side === "singleton") offerUnion(resolver, signature.returns, tags, "return");
  else offer(signature.returns, VOID, "macro");
  const variables = new Set(tags.flatMap(({ where }) => where.methodVariables ?? []));
  if (variables.size > 0)
    adoptTypeParams(
      signature,
      [...variables].map((variable) => ({ name: variable })),
    );
}

/** Warns of each `@param` that none of a method's signatures can take. */
export function checkParamNames(
  resolver: TypeResolver,
  tags: readonly PlacedTag[],
  signatures: readonly Signature[],
): void {
  const [first] = signatures;
  for (const { tag, where } of tags) {
    if (tag.name !== "param" || where.borrowed || !first) continue;
    const { name, type } = readNamedType(tag);
    if (name === undefined || signatures.some((signature) => accountsFor(signature, name))) continue;
    // `@param options [Hash]` is how authors document keywords as a group.
    if (type?.kind === "named" && type.name === "Hash" && first.params?.some(isKeyword)) continue;
    resolver.warn(where, unknownParameter("yard", name, first.definition.name));
  }
}

function accountsFor(signature: Signature, name: string): boolean {
  const { params, block, definition } = signature;
  if (!params || definition.parameters?.forwards || paramNamed(signature, name)) return true;
  return isBlockName(definition, name) || (block !== undefined && /^(?:block|blk)$/.test(name));
}

function offerParam(
  resolver: TypeResolver,
  { tag, where }: PlacedTag,
  { signature, parameters }: YardTarget,
): void {
  const { name, type: written } = readNamedType(tag);
  const sole = signature.params?.length === 1 ? signature.params[0] : undefined;
  const param = name === undefined ? sole : paramNamed(signature, name);
  const type = param && resolver.answer(written, where);
  if (param && type) offerToParam(param, withDefault(type, param, parameters));
}

function withDefault(type: Type, { name }: ParamSlot, parameters: Parameters | undefined): Type {
  const isNilByDefault = parameters?.list.some(
    (param) => param.name === name && param.default?.kind === "nil",
  );
  return isNilByDefault ? optional(type) : type;
}

function offerOption(
  resolver: TypeResolver,
  { tag, where }: PlacedTag,
  { signature, reshapable }: YardTarget,
): void {
  const params = signature.params ?? [];
  const rest = params.find(({ kind }) => kind === "keywordRest");
  if (!rest && !params.some(isKeyword)) return;
  const { hash, name, type: written, nilByDefault } = readOption(tag);
  const described = hash === undefined ? undefined : paramNamed(signature, hash);
  if (name === undefined || (described && described !== rest)) return;
  let keyword = params.find((param) => isKeyword(param) && param.name === name);
  const mayAdd = reshapable && isWritableKeyword(name, 4) && !params.some((param) => param.name === name);
  if (!keyword && rest && mayAdd && (described || rest.name === undefined)) {
    keyword = { kind: "optionalKeyword", name, ...openSlot() };
    params.splice(params.indexOf(rest), 0, keyword);
  }
  const type = keyword && resolver.answer(written, where);
  if (!keyword || !type) return;
  offerToParam(
    keyword,
    withDefault(nilByDefault ? optional(type) : type, keyword, signature.definition.parameters),
  );
}

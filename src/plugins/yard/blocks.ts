/** Types a method's block from `@yield`, `@yieldparam` and `@yieldreturn`. */
import type { TypeResolver } from "../../merge/annotate/resolver";
import type { ParamSlot, Signature } from "../../model/model";
import { openSlot } from "../../model/slots";
import type { Type } from "../../rbs/ast";
import type { PlacedTag } from "./comments";
import { readNamedType, readType, readYieldedNames } from "./fields";
import { offerToParam, offerUnion } from "./slots";

interface Yielded {
  name: string | undefined;
  isRest: boolean;
  type: Type | undefined;
}

export function describesBlock(tags: readonly PlacedTag[]): boolean {
  return tags.some(({ tag }) => /^yield(?:param|return|receiver)?$/.test(tag.name));
}

export function offerYardBlock(
  resolver: TypeResolver,
  tags: readonly PlacedTag[],
  signature: Signature,
  reshapable: boolean,
): void {
  if (!describesBlock(tags)) return;
  // A body that never mentions a block may leave it to a subclass or to `super`, and cannot require one.
  if (reshapable) signature.block ??= { required: false, params: null, returns: openSlot() };
  const { block } = signature;
  if (!block) return;
  offerUnion(resolver, block.returns, tags, "yieldreturn");
  const receiver = tags.find(({ tag }) => tag.name === "yieldreceiver");
  block.selfType ??= receiver && resolver.answer(readType(receiver.tag), receiver.where);
  const yielded = yieldedValues(resolver, tags);
  if (!yielded) return offerYieldedType(resolver, tags, block.params ?? []);
  if (!block.params && reshapable) block.params = paramsFor(yielded);
  const params = block.params ?? [];
  // Where the counts differ, nothing tells which value a tag means.
  if (yielded.length < params.length && !yielded.some(({ isRest }) => isRest)) return;
  for (const [index, { name, isRest, type }] of yielded.entries()) {
    const param = params[index];
    if (!param || isRest !== (param.kind === "rest")) return;
    if (params.length === 1 && yielded.length > 1 && !isRest) return;
    param.name ??= name;
    if (type) offerToParam(param, type);
  }
}

/** `@yield [Row]` gives a type where YARD expects names. That is unambiguous where one value is yielded. */
function offerYieldedType(
  resolver: TypeResolver,
  tags: readonly PlacedTag[],
  [only, second]: readonly ParamSlot[],
): void {
  const listing = tags.find(
    ({ tag }) => tag.name === "yield" && /^\s*\[[A-Z:][^,]*?\](?!\S)/.test(tag.head.text),
  );
  const type = listing && only && !second && resolver.answer(readType(listing.tag), listing.where);
  if (type) offerToParam(only, type);
}

function paramsFor(yielded: readonly Yielded[]): ParamSlot[] | null {
  const rest = yielded.findIndex(({ isRest }) => isRest);
  if (rest !== yielded.findLastIndex(({ isRest }) => isRest)) return null;
  return yielded.map(({ isRest }, index) => ({
    kind: isRest ? "rest" : rest >= 0 && index > rest ? "trailing" : "required",
    ...openSlot(),
  }));
}

/** In the order of `@yield [a, b]` where that lists them all, else in that of the `@yieldparam` tags. */
function yieldedValues(resolver: TypeResolver, tags: readonly PlacedTag[]): Yielded[] | undefined {
  const typed = tags
    .filter(({ tag }) => tag.name === "yieldparam")
    .map(({ tag, where }): Yielded => {
      const { name, type } = readNamedType(tag);
      const isRest = name !== undefined && tag.head.text.includes(`*${name}`);
      return {
        name: name && /^[a-z_]\w*$/.test(name) ? name : undefined,
        isRest,
        type: resolver.answer(type, where),
      };
    });
  const listing = tags.find(({ tag }) => tag.name === "yield");
  const listed = listing && readYieldedNames(listing.tag);
  const names = listed?.map((name) => name.replace("*", "")) ?? [];
  if (!listed || !typed.every(({ name }) => name !== undefined && names.includes(name))) {
    return typed.length > 0 ? typed : undefined;
  }
  return names.map((name, index) => ({
    name,
    isRest: listed[index] !== name,
    type: typed.find((value) => value.name === name)?.type,
  }));
}

/** How a type that YARD gives fits its slot. */
import { readType } from "../../annotations/yard/fields";
import type { Param, Type } from "../../rbs/ast";
import { alternativesOf, union, withoutNil } from "../../rbs/types";
import type { Slot } from "../model";
import { offer } from "../slots";
import type { Resolver } from "./resolver";
import type { PlacedTag } from "./yard-comments";

/** Several `@return` tags are alternatives, so one that cannot be used leaves the whole unknown. */
export function offerUnion(resolver: Resolver, slot: Slot, tags: readonly PlacedTag[], name: string): void {
  const types: (Type | undefined)[] = [];
  for (const { tag, setting } of tags) {
    const written = tag.name === name ? readType(tag) : undefined;
    if (written) types.push(resolver.answer(written, setting));
  }
  if (types.length === 0 || !types.every((type) => type !== undefined)) return;
  const type = union(types);
  if (type.kind !== "bot") offer(slot, type, "yard");
}

/** Authors document a rest parameter by one element, or as the collection that holds them. */
export function offerToParam(param: Slot & Pick<Param, "kind">, documented: Type): void {
  const type =
    param.kind === "rest"
      ? contentOf(documented, "::Array")
      : param.kind === "keywordRest"
        ? contentOf(documented, "::Hash")
        : documented;
  if (type.kind !== "untyped" && type.kind !== "void" && type.kind !== "bot") offer(param, type, "yard");
}

function contentOf(type: Type, collection: string): Type {
  const contents = alternativesOf(withoutNil(type)).map((part) => {
    if (part.kind === "tuple" && collection === "::Array") return union(part.types);
    return part.kind === "named" && part.name === collection ? part.args.at(-1) : undefined;
  });
  return contents.every((content) => content !== undefined) ? union(contents) : type;
}

/** How a type that YARD gives fits its slot. */
import type { TypeResolver } from "../../merge/annotate/resolver";
import type { Slot } from "../../model/model";
import { offer } from "../../model/slots";
import type { Param, Type } from "../../rbs/ast";
import { alternativesOf, sameType, union, withoutNil } from "../../rbs/types";
import type { PlacedTag } from "./comments";
import { readType } from "./fields";

/** Several `@return` tags are alternatives, so one that cannot be used leaves the whole unknown. */
export function offerUnion(
  resolver: TypeResolver,
  slot: Slot,
  tags: readonly PlacedTag[],
  name: string,
): void {
  const types: (Type | undefined)[] = [];
  for (const { tag, where } of tags) {
    const written = tag.name === name ? readType(tag) : undefined;
    if (written) types.push(resolver.answer(written, where));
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
  const parts = alternativesOf(withoutNil(type));
  const contents = parts.map((part) => {
    if (part.kind === "tuple" && collection === "::Array") return union(part.types);
    if (part.kind !== "named") return undefined;
    const isCollection =
      part.name === collection || (part.name === "::Enumerable" && collection === "::Array");
    return isCollection ? part.args.at(-1) : undefined;
  });
  if (contents.every((content) => content !== undefined)) return union(contents);
  // In `[String, Array<String>]` the array is one of the arguments, and in `[Hash, Array<String>]` it is all of them.
  return union(
    alternativesOf(type).map((part) => {
      const content = collection === "::Array" ? contents[parts.indexOf(part)] : undefined;
      const addsClasses =
        content &&
        content.kind !== "untyped" &&
        !alternativesOf(content).some((each) => parts.some((other) => sameType(each, other)));
      return addsClasses ? content : part;
    }),
  );
}

/** Types attributes, constants and variables from their tags. */
import type { Description, ValueFact } from "../../merge/annotate/dialect";
import type { TypeResolver } from "../../merge/annotate/resolver";
import type { CallableModel, ModuleModel, Slot } from "../../model/model";
import { offer, openSlot } from "../../model/slots";
import type { PlacedTag } from "./comments";
import { readNamedType } from "./fields";
import { offerUnion } from "./slots";

export function offerTags(
  resolver: TypeResolver,
  slot: Slot,
  tags: readonly PlacedTag[],
  fact: ValueFact,
): void {
  const documented = openSlot();
  offerUnion(resolver, documented, tags, "return");
  offerUnion(resolver, documented, tags, "type");
  if (documented.origin !== "none" && documented.type.kind !== "void") offer(slot, documented.type, "yard");
  const param =
    fact.kind === "attribute" || fact.kind === "method"
      ? tags.find(({ tag }) => tag.name === "param")
      : undefined;
  if (param) resolver.offer(slot, readNamedType(param.tag).type, param.where);
}

/** Code that defines an attribute's reader would define its writer too, if there were one. */
export function dropAssumedWriter(
  directive: Description,
  { fields }: ModuleModel,
  callables: Map<string, CallableModel>,
): void {
  if (directive.kind !== "attribute" || !directive.assumesWriter) return;
  const { name } = directive;
  if (callables.get(`${name}=`)?.site !== directive) return;
  const isDataMember = fields?.readOnly && fields.names.includes(name);
  if (isDataMember || callables.get(name)?.site !== directive) callables.delete(`${name}=`);
}

/** YARD documents an attribute once, at its getter. An inline annotation there may have restated the tag. */
export function typeSetter(setter: CallableModel, getter: CallableModel | undefined): void {
  const source = getter && valueOfGetter(getter);
  const isRestated = source?.origin === "inline" && getter?.doc.some((line) => /^\s*@return\b/.test(line));
  if (!source || (source.origin !== "yard" && !isRestated)) return;
  if (source.type.kind === "void" || !/[\w\P{ASCII}]=$/u.test(setter.name)) return;
  if (setter.kind === "writer") offer(setter.slot, source.type, "yard");
  for (const { params } of setter.kind === "method" ? setter.signatures : []) {
    const [only, second] = params ?? [];
    if (only?.kind === "required" && !second) offer(only, source.type, "yard");
  }
}

function valueOfGetter(getter: CallableModel): Slot | undefined {
  if (getter.kind === "reader") return getter.slot;
  return getter.kind === "method"
    ? getter.signatures.find(({ params }) => params?.length === 0)?.returns
    : undefined;
}

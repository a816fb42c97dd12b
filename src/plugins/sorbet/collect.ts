/** The calls that Sorbet adds to a class body. */
import { NO_COMMENTS } from "../../collect/comments";
import { addFact, type Context, siteAt } from "../../collect/context";
import { typeOrReport } from "../../collect/stated";
import type { CallNode } from "../../ruby/ast";
import { pathOf } from "../../ruby/shapes";
import { blockBody, isRuntimeHelper } from "./calls";
import { collectEnums } from "./enum";
import { openingOf } from "./generated";
import { collectProp, noteHelper } from "./props";
import { readSorbetType } from "./types";

export const SORBET_CALLS = new Map([
  ["include", collectHelpers],
  ["extend", collectHelpers],
  ["prop", collectProp],
  ["const", collectProp],
  ["enums", collectEnums],
  ["requires_ancestor", collectRequiredAncestor],
  ["mixes_in_class_methods", deferMixing],
]);

export function isSig({ name, receiver, block }: CallNode): boolean {
  if (name !== "sig" || block?.kind !== "block") return false;
  return !receiver || receiver.kind === "self" || pathOf(receiver) === "T::Sig::WithoutRuntime";
}

/** `extend T::Sig` and its like only make annotations possible, so they are left out. */
function collectHelpers(call: CallNode, context: Context): boolean {
  const others = call.args.filter((arg) => !isRuntimeHelper(pathOf(arg)));
  if (others.length === call.args.length) return false;
  for (const arg of call.args) noteHelper(pathOf(arg), context);
  if (others.length > 0) context.run.visit({ ...call, args: others }, context);
  return true;
}

/** `requires_ancestor { Person }` is a self type. RBS has none for `T.class_of(Person)`. */
function collectRequiredAncestor(call: CallNode, context: Context): boolean {
  const ancestor = blockBody(call);
  const opening = openingOf(context);
  if (call.receiver || !ancestor || !opening) return false;
  const type = typeOrReport(context, "sorbet", readSorbetType(ancestor, call.at));
  if (type?.kind === "named") opening.selfTypes = [...(opening.selfTypes ?? []), type];
  opening.statedBy ??= "sorbet";
  return true;
}

/** Which classes it concerns is known only once all files are merged. */
function deferMixing(call: CallNode, context: Context): boolean {
  if (call.receiver) return false;
  const site = siteAt(context, call.at);
  addFact(context, { kind: "deferred", ...site, call, visibility: "public", comments: NO_COMMENTS });
  return true;
}

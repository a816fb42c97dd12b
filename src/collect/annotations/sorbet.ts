/** The calls that Sorbet adds to a class body. */
import { isRuntimeHelper, pathOf } from "../../annotations/sorbet/calls";
import type { CallNode } from "../../ruby/ast";
import { NO_COMMENTS } from "../comments";
import { addFact, type Context, type Macro, siteAt } from "../context";
import { collectEnums } from "./sorbet-enum";
import { collectProp, noteHelper } from "./sorbet-struct";

export const SORBET_MACROS: ReadonlyMap<string, Macro> = new Map([
  ["sig", collectSig],
  ["include", collectHelpers],
  ["extend", collectHelpers],
  ["prop", collectProp],
  ["const", collectProp],
  ["enums", collectEnums],
  ["mixes_in_class_methods", deferMixing],
]);

function collectSig(call: CallNode, context: Context): boolean {
  const { receiver, block } = call;
  const isSorbets = !receiver || receiver.kind === "self" || pathOf(receiver) === "T::Sig::WithoutRuntime";
  if (!isSorbets || block?.kind !== "block") return false;
  context.section.sigs.push(call);
  return true;
}

/** `extend T::Sig` and its like only make annotations possible, so they are left out. */
function collectHelpers(call: CallNode, context: Context): boolean {
  const others = call.args.filter((arg) => !isRuntimeHelper(pathOf(arg)));
  if (others.length === call.args.length) return false;
  for (const arg of call.args) noteHelper(pathOf(arg), context);
  if (others.length > 0) context.run.visit({ ...call, args: others }, context);
  return true;
}

/** Which classes it concerns is known only once all files are merged. */
function deferMixing(call: CallNode, context: Context): boolean {
  if (call.receiver) return false;
  const site = siteAt(context, call.at);
  addFact(context, { kind: "deferred", ...site, call, visibility: "public", comments: NO_COMMENTS });
  return true;
}

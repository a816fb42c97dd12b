/**
 *     attr_accessor :name        attr_accessor name: untyped
 */
import type { Access } from "../../rbs/ast";
import { addFact, describedAt, siteAt } from "../context";
import { arrayValue, symbolValue, type StaticValue } from "../static-values";
import { type Handler, type MacroCall, namesIn } from "./invocation";

export const attribute =
  (access: Access): Handler =>
  (call) =>
    define(call, call.args, access);

/** `attr :name, true` is an old spelling of an accessor. */
export const attr: Handler = (call) => {
  const flag = call.args[1]?.kind;
  if (flag !== "true" && flag !== "false") return define(call, call.args, "reader");
  return define(call, call.args.slice(0, 1), flag === "true" ? "accessor" : "reader");
};

function define(call: MacroCall, args: readonly StaticValue[], access: Access): StaticValue | undefined {
  const { context, node } = call;
  if (!context.owner) return undefined;
  const { visibility, moduleFunction } = context.section;
  const names = namesIn(args, call);
  const { file, at, owner, side, nesting, branch } = siteAt(context, node.at);
  const { comments, sigs } = describedAt(context, node.at, node.end);
  for (const name of names) {
    addFact(context, {
      kind: "attribute",
      file,
      at,
      owner,
      side,
      nesting,
      branch,
      comments,
      sigs,
      name,
      access,
      variable: `@${name}`,
      visibility: moduleFunction ? "private" : visibility,
      generated: context.origin !== undefined,
    });
  }
  const suffixes = { reader: [""], writer: ["="], accessor: ["", "="] }[access];
  return arrayValue(names.flatMap((name) => suffixes.map((suffix) => symbolValue(name + suffix))));
}

/**
 *     class Box                                       class Box[out Elem]
 *       Elem = type_member(:out)                ->      type key = String | Symbol
 *       Key = T.type_alias { T.any(String, Symbol) }  end
 */
import { aliasNameFor } from "../../annotations/sorbet/aliases";
import { blockBody, isHelperCall, keywordsOf, symbolOf } from "../../annotations/sorbet/calls";
import { readSorbetType } from "../../annotations/sorbet/types";
import type { Type, TypeParam } from "../../rbs/ast";
import { isWritableConstant } from "../../rbs/names";
import { UNTYPED } from "../../rbs/types";
import type { AssignNode, CallNode, Expr } from "../../ruby/ast";
import { commentsAt, type Context } from "../context";
import { addEmbedded, openingOf, typeOrReport } from "./stated";

/** True where the assignment declares a type, and so is no constant in RBS. */
export function collectSorbetConstant(assign: AssignNode, context: Context): boolean {
  const { target, value } = assign;
  if (target.kind !== "constant" || target.base || value.kind !== "call") return false;
  if (!isWritableConstant(target.path)) return false;
  if (isHelperCall(value, "type_alias")) {
    addAlias(target.path, typeOf(blockBody(value) ?? value.args[0], value, context), assign, context);
    return true;
  }
  if (value.receiver || (value.name !== "type_member" && value.name !== "type_template")) return false;

  const bounds = keywordsOf(blockBody(value) ?? value.args.at(-1));
  const bound = (name: string): Type | undefined => typeOf(bounds.get(name), value, context);
  const isParameter = value.name === "type_member" && context.side === "instance" && !bounds.has("fixed");
  const opening = isParameter ? openingOf(context) : undefined;
  if (opening) {
    const param = typeParam(target.path, symbolOf(value.args[0]), bound("upper"), bound("lower"));
    opening.typeParams = [...(opening.typeParams ?? []), param];
  } else {
    // RBS has neither fixed parameters nor parameters of a singleton, so these become names for their bounds.
    addAlias(target.path, bound("fixed") ?? bound("upper"), assign, context);
  }
  return true;
}

function typeOf(node: Expr | undefined, call: CallNode, context: Context): Type | undefined {
  return node && typeOrReport(context, "sorbet", readSorbetType(node, call.at));
}

function typeParam(name: string, variance?: string, upperBound?: Type, lowerBound?: Type): TypeParam {
  return {
    name,
    variance: variance === "in" || variance === "out" ? variance : undefined,
    upperBound,
    lowerBound,
  };
}

function addAlias(path: string, type: Type | undefined, { at, end }: AssignNode, context: Context): void {
  const comment = commentsAt(context, at, end).above.map(({ text }) => text);
  const name = aliasNameFor(path);
  addEmbedded(
    context,
    at,
    { kind: "typeAlias", name, typeParams: [], type: type ?? UNTYPED, comment },
    "sorbet",
  );
}

/**
 *     class Box                                       class Box[out Elem]
 *       Elem = type_member(:out)                ->      type key = String | Symbol
 *       Key = T.type_alias { T.any(String, Symbol) }  end
 */
import { hasMagicComment } from "../../collect/comments";
import { commentsAt, type Context, derive } from "../../collect/context";
import type { CommentLine } from "../../collect/facts";
import { addEmbedded, typeOrReport } from "../../collect/stated";
import type { Type, TypeParam } from "../../rbs/ast";
import { isWritableConstant } from "../../rbs/names";
import { parseTypeParams } from "../../rbs/parser";
import { RbsSyntaxError } from "../../rbs/syntax-error";
import { UNTYPED } from "../../rbs/types";
import type { AssignNode, CallNode, Expr } from "../../ruby/ast";
import { aliasNameFor } from "./aliases";
import { blockBody, isHelperCall, keywordsOf, symbolOf } from "./calls";
import { openingOf } from "./generated";
import { readSorbetType } from "./types";

/** True where the assignment declares a type, and so is no constant in RBS. */
export function collectSorbetConstant(assign: AssignNode, context: Context): boolean {
  const { target, value } = assign;
  if (target.kind !== "constant" || target.base || value.kind !== "call") return false;
  if (!isWritableConstant(target.path, 4)) return false;
  if (!/^type_(?:alias|member|template)$/.test(value.name)) return false;
  const { above } = commentsAt(context, assign.at, assign.end);
  if (isHelperCall(value, "type_alias")) {
    addAlias(
      target.path,
      typeOf(blockBody(value) ?? value.args[0], value, context),
      assign.at,
      above,
      context,
    );
    return true;
  }
  if (value.receiver || value.name === "type_alias") return false;

  const bounds = keywordsOf(blockBody(value) ?? value.args.at(-1));
  const bound = (name: string): Type | undefined => typeOf(bounds.get(name), value, context);
  const isParameter = value.name === "type_member" && context.side === "instance" && !bounds.has("fixed");
  const opening = isParameter ? openingOf(context) : undefined;
  if (opening) {
    const param = typeParam(target.path, symbolOf(value.args[0]), bound("upper"), bound("lower"));
    opening.typeParams = [...(opening.typeParams ?? []), param];
    opening.statedBy ??= "sorbet";
  } else {
    // RBS has neither fixed parameters nor parameters of a singleton, so these become names for their bounds.
    addAlias(target.path, bound("fixed") ?? bound("upper"), assign.at, above, context);
  }
  return true;
}

/** The same in comments: `#: [Elem = String]` above a class fixes a member, and `#: [Made]` above `class << self` is a template. */
export function collectCommentedMembers(
  lines: readonly CommentLine[],
  context: Context,
  below: Expr | undefined,
): boolean {
  const isModule = below?.kind === "class" || below?.kind === "module";
  if (!(isModule ? hasMagicComment(context.file, "typed") : below?.kind === "singletonClass")) return false;
  const inner = isModule
    ? derive(context, { nesting: { kind: below.kind, path: below.name.path, parent: context.nesting } })
    : context;
  for (const { name, default: fixed, upperBound } of typeParamsIn(lines))
    if (fixed || !isModule) addAlias(name, fixed ?? upperBound, lines[0]?.at ?? 0, [], inner);
  return false;
}

function typeParamsIn(lines: readonly CommentLine[]): readonly TypeParam[] {
  const text = lines.flatMap((line) => (/^[:|]\s/.test(line.text) ? line.text.slice(1) : [])).join("\n");
  try {
    return text.trimStart().startsWith("[") ? parseTypeParams(text) : [];
  } catch (error) {
    // The reader of inline RBS reports it.
    if (error instanceof RbsSyntaxError) return [];
    throw error;
  }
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

function addAlias(
  path: string,
  type: Type | undefined,
  at: number,
  above: readonly CommentLine[],
  context: Context,
): void {
  const comment = above.map(({ text }) => text);
  const name = aliasNameFor(path);
  addEmbedded(
    context,
    at,
    { kind: "typeAlias", name, typeParams: [], type: type ?? UNTYPED, comment },
    "sorbet",
  );
}

/** The statements of a file, a class or a block that runs as a class body, and the directives between them. */
import type { Expr } from "../ruby/ast";
import type { SourceFile } from "../text/source";
import { commentBlocksBetween } from "./comments";
import { addFact, type Context, siteAt } from "./context";
import type { StaticValue } from "./static-values";

/** `from` and `to` bound the text that holds the body's comments. */
export function visitBody(body: Expr, context: Context, from: number, to: number): StaticValue {
  if (body.kind !== "nil" && context.collected === "nothing" && !context.opaque) {
    const { file, at, owner, side, nesting, branch } = siteAt(context, from);
    addFact(context, { kind: "body", file, at, owner, side, nesting, branch, code: body });
  }
  context.section.commentsRead = mayHaveDirectives(context) ? from : undefined;
  const value = context.run.visit(body, context);
  readDirectives(context, to, undefined);
  return value;
}

const searchedFiles = new WeakMap<SourceFile, boolean>();

function mayHaveDirectives({ file, run }: Context): boolean {
  const found =
    searchedFiles.get(file) ?? run.plugins.some((plugin) => plugin.mayHaveDirectives?.(file.text));
  searchedFiles.set(file, found);
  return found;
}

/** Reads the comments that lie before `to`. True means that they ask to skip `statement`. */
export function readDirectives(context: Context, to: number, statement: Expr | undefined): boolean {
  const { section, file } = context;
  const from = section.commentsRead;
  if (from === undefined || from >= to || context.opaque) return false;
  section.commentsRead = to;
  let skip = false;
  for (const { lines, adjacent } of commentBlocksBetween(file, from, to)) {
    const below = adjacent ? statement : undefined;
    for (const plugin of context.run.plugins) if (plugin.collectComment?.(lines, context, below)) skip = true;
  }
  return skip;
}

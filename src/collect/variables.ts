/** Decides which module a variable belongs to. */
import type { Expr } from "../ruby/ast";
import { commentsAround, NO_COMMENTS, ofAssignment } from "./comments";
import { addFact, type Context, siteAt } from "./context";
import type { Receiver } from "./facts";
import { HOLE } from "./static-values";

/** `holder` is the module whose instances are `self`, where that is known. */
export function addVariable(
  name: string,
  value: Expr | undefined,
  { at, end }: { at: number; end: number },
  holder: Receiver | undefined,
  context: Context,
): void {
  const home = homeOf(name, holder, context);
  if (!home || name.includes(HOLE)) return;
  // The target of a `rescue` or a `for` is placed at its method, whose comment is not about it.
  const comments =
    context.origin || at === end
      ? NO_COMMENTS
      : ofAssignment(commentsAround(context.file, at, end), context.file, end);
  const { file, at: place, owner, side, nesting, branch } = siteAt(context, at, home);
  addFact(context, {
    kind: "variable",
    file,
    at: place,
    owner,
    side,
    nesting,
    branch,
    name,
    value,
    comments,
  });
}

function homeOf(name: string, holder: Receiver | undefined, context: Context): Receiver | undefined {
  const isGlobal = name.startsWith("$");
  if (!isGlobal && !name.startsWith("@@")) return holder;
  if (context.collected !== "nothing") return undefined;
  if (isGlobal) return { owner: undefined, side: "instance" };
  return context.nesting && { owner: context.nesting, side: "instance" };
}

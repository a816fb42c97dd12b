/** Tells the project's macros from its other methods, so that only macros are replayed. */
import { SENDERS } from "../../collect/evaluate/send";
import type { MethodFact } from "../../collect/facts";
import { FILE_MACROS, LIBRARY_MACROS, REPLAY_MACROS } from "../../collect/macros";
import type { CallNode, Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";

/** `callDefines` says whether a call of another of the project's methods may define something. */
export function bodyMayDefine(
  { body, block }: MethodFact,
  callDefines: (call: CallNode) => boolean,
): boolean {
  // Its caller's block may.
  let found = block?.required === true;
  const visit = (node: Expr): void => {
    if (found) return;
    if (node.kind === "def" || node.kind === "alias" || node.kind === "super") found = true;
    else if (node.kind === "call" && (isMacro(node.name) || callDefines(node))) found = true;
    else forEachChild(node, visit);
  };
  if (body) visit(body);
  return found;
}

function isMacro(name: string): boolean {
  return [FILE_MACROS, REPLAY_MACROS, LIBRARY_MACROS, SENDERS].some((names) => names.has(name));
}

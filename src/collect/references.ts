/** What a file uses from outside, which decides the standard libraries that its signatures need. */
import type { Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import type { FileFacts } from "./facts";

export function findReferences(body: Expr): Pick<FileFacts, "requires" | "constantsUsed"> {
  const requires = new Set<string>();
  const constants = new Set<string>();

  const visit = (node: Expr): void => {
    if (node.kind === "constant" && !node.base) constants.add(node.path);
    else if (node.kind === "class" || node.kind === "module") {
      if (node.superclass) visit(node.superclass);
      return visit(node.body);
    } else if (node.kind === "assign" && node.target.kind === "constant") return visit(node.value);
    else if (node.kind === "call") {
      const feature = node.args[0];
      if (node.name === "require" && feature?.kind === "string") requires.add(feature.value);
      else if (node.name === "DelegateClass") constants.add("::Delegator");
    }
    forEachChild(node, visit);
  };
  visit(body);
  return { requires: [...requires], constantsUsed: [...constants] };
}

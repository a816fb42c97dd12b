/** Leads from a fact back to the statement that it was collected from. */
import type { FileFacts, Site } from "../collect/facts";
import type { DefiningNode } from "../emit/comment-style";
import type { Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import type { SourceFile } from "../text/source";

export interface Spot {
  node: DefiningNode;
  /** Innermost first. */
  around: readonly Expr[];
}

export class Spots {
  private readonly byFile = new Map<SourceFile, Map<number, Spot>>();

  constructor(files: readonly FileFacts[]) {
    for (const { file, facts } of files) {
      const program = facts.find((fact) => fact.kind === "body");
      if (program) this.byFile.set(file, spotsIn(program.code));
    }
  }

  /** For a fact that a macro made, this is the macro's call. */
  of({ file, at }: Site): Spot | undefined {
    return this.byFile.get(file)?.get(at);
  }
}

function spotsIn(program: Expr): Map<number, Spot> {
  const spots = new Map<number, Spot>();
  const path: Expr[] = [];
  const visit = (node: Expr): void => {
    if (isDefining(node)) spots.set(node.at, { node, around: path.toReversed() });
    path.push(node);
    forEachChild(node, visit);
    path.pop();
  };
  visit(program);
  return spots;
}

function isDefining(node: Expr): node is DefiningNode {
  if (node.kind === "call") return node.args.length > 0 && (!node.receiver || node.receiver.kind === "self");
  return node.kind === "def" || node.kind === "assign" || node.kind === "class" || node.kind === "module";
}

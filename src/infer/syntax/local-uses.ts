/** What a method does with its locals, for callers that hand it a collection or a block. */
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { words } from "./shapes";

const ADDERS = words(`
  << push append unshift prepend insert concat replace fill []= store update add add? map! collect!
  transform_values! transform_keys! flatten! default= default_proc=`);

/** Whether a method puts something into a collection. Libraries add their own kinds of `merge!`. */
export function isAdder(name: string): boolean {
  return ADDERS.has(name) || name.endsWith("merge!");
}

/** The methods that run their block with another `self`. */
export const REBINDERS = words(`
  instance_eval instance_exec class_eval class_exec module_eval module_exec define_method
  define_singleton_method refine`);

export interface LocalUses {
  /** Something is added to these. */
  changed: ReadonlySet<string>;
  /** These are stored, or handed to other code. */
  shared: ReadonlySet<string>;
  /** These are only interpolated, or asked for `to_s`. */
  onlyPrinted: ReadonlySet<string>;
  /** Its block runs with another `self`. */
  rebindsBlock: boolean;
}

/** The collection that `a[i][j]` is part of. */
export function outermostCollection(node: Expr): Expr {
  let outer = node;
  for (;;) {
    if (outer.kind === "assign" && outer.target.kind !== "destructure") outer = outer.target;
    else if (outer.kind !== "call" || !outer.receiver || (outer.name !== "[]" && outer.name !== "fetch"))
      break;
    else outer = outer.receiver;
  }
  return outer;
}

export function localUsesOf(body: Expr | undefined): LocalUses {
  const uses = {
    changed: new Set<string>(),
    shared: new Set<string>(),
    onlyPrinted: new Set<string>(),
    rebindsBlock: false,
  };
  const note = (names: Set<string>, node: Expr | undefined): void => {
    const outer = node && outermostCollection(node);
    if (outer?.kind === "local") names.add(outer.name);
  };
  let isForwarded = false;
  const usedOtherwise = new Set<string>();
  const visitPrinted = (node: Expr): void =>
    node.kind === "local" ? void uses.onlyPrinted.add(node.name) : visit(node);
  const visit = (node: Expr): void => {
    if (node.kind === "local") usedOtherwise.add(node.name);
    if (node.kind === "super" && !node.args) isForwarded = true;
    if (node.kind === "interpolated") return node.parts.forEach(visitPrinted);
    if (node.kind === "call" && node.name === "to_s" && node.receiver && node.args.length === 0)
      return visitPrinted(node.receiver);
    if (node.kind === "assign") {
      note(uses.shared, node.value);
      if (node.target.kind === "call" && node.target.name === "[]") note(uses.changed, node.target.receiver);
    } else if (node.kind === "call" || node.kind === "yield" || node.kind === "super") {
      for (const argument of node.args ?? []) note(uses.shared, argument);
    } else if (node.kind === "hash") {
      for (const { value } of node.entries) note(uses.shared, value);
    }
    if (node.kind === "call") {
      if (isAdder(node.name)) note(uses.changed, node.receiver);
      uses.rebindsBlock ||= node.block?.kind === "blockPass" && REBINDERS.has(node.name);
    }
    forEachChild(node, visit);
  };
  if (body) visit(body);
  for (const name of uses.onlyPrinted)
    if (isForwarded || usedOtherwise.has(name)) uses.onlyPrinted.delete(name);
  return uses;
}

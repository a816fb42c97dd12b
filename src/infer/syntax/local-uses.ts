/** What a method does with its locals, for callers that hand it a collection or a block. */
import type { Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import { words } from "./shapes";

/** The methods that put something into a collection. */
export const ADDERS = words(`
  << push append unshift prepend insert concat replace fill []= store merge! update add add? map! collect!
  transform_values! transform_keys! flatten! default= default_proc= reverse_merge! deep_merge!`);

/** The methods that run their block with another `self`. */
export const REBINDERS = words(`
  instance_eval instance_exec class_eval class_exec module_eval module_exec define_method
  define_singleton_method refine`);

export interface LocalUses {
  /** Something is added to these. */
  changed: ReadonlySet<string>;
  /** These are stored, or handed to other code. */
  shared: ReadonlySet<string>;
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
  const uses = { changed: new Set<string>(), shared: new Set<string>(), rebindsBlock: false };
  const note = (names: Set<string>, node: Expr | undefined): void => {
    const outer = node && outermostCollection(node);
    if (outer?.kind === "local") names.add(outer.name);
  };
  const visit = (node: Expr): void => {
    if (node.kind === "assign") {
      note(uses.shared, node.value);
      if (node.target.kind === "call" && node.target.name === "[]") note(uses.changed, node.target.receiver);
    } else if (node.kind === "call" || node.kind === "yield" || node.kind === "super") {
      for (const argument of node.args ?? []) note(uses.shared, argument);
    } else if (node.kind === "hash") {
      for (const { value } of node.entries) note(uses.shared, value);
    }
    if (node.kind === "call") {
      if (ADDERS.has(node.name)) note(uses.changed, node.receiver);
      uses.rebindsBlock ||= node.block?.kind === "blockPass" && REBINDERS.has(node.name);
    }
    forEachChild(node, visit);
  };
  if (body) visit(body);
  return uses;
}

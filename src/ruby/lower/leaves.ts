/**
 * The nodes that have no place and no children. They are half of all nodes, so equal ones are one object,
 * which later walks find in the processor's cache.
 */
import type { Expr, VariableNode } from "../ast";

export const NO_CODE: Expr = { kind: "nil", implicit: true };
export const NIL: Expr = { kind: "nil" };
export const TRUE: Expr = { kind: "true" };
export const FALSE: Expr = { kind: "false" };
export const SELF: Expr = { kind: "self" };

const SHARED_INTEGERS = 1 << 12;
const integers = new Array<Expr | undefined>(SHARED_INTEGERS);

export function integer(value: number | undefined): Expr {
  if (value === undefined || value < 0 || value >= SHARED_INTEGERS) return { kind: "integer", value };
  return (integers[value] ??= { kind: "integer", value });
}

/** The variables of one file. A sigil is part of a name, so a name has one kind. */
export class Variables {
  private readonly byName = new Map<string, VariableNode>();

  named(kind: VariableNode["kind"], name: string): VariableNode {
    let node = this.byName.get(name);
    if (!node) this.byName.set(name, (node = { kind, name }));
    return node;
  }
}

/** The node as an object of its own, for a place where later stages know code by its identity. */
export function unshared(node: Expr): Expr {
  switch (node.kind) {
    case "true":
    case "false":
    case "self":
      return { kind: node.kind };
    case "integer":
      return { kind: node.kind, value: node.value };
    case "local":
    case "ivar":
    case "cvar":
    case "global":
      return { kind: node.kind, name: node.name };
    default:
      return node;
  }
}

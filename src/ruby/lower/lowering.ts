import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node, Tree } from "../../../wasm/tree";
import type { Expr } from "../ast";
import { MAX_NESTING } from "../limits";

export class NestedTooDeeply extends Error {
  constructor(readonly at: number) {
    super("nested too deeply");
  }
}

export function noCode(): Expr {
  return { kind: "nil", implicit: true };
}

export type Lower<Result> = (lowering: Lowering, node: Node) => Result;

/** The state of one pass from Prism's tree to ours, and the ways of lowering a node's fields. */
export class Lowering {
  private depth = 0;

  constructor(
    readonly tree: Tree,
    private readonly lowerExpression: Lower<Expr>,
  ) {}

  /** Every recursion goes through here, so that the limit holds for the whole tree. */
  nested<Result>(node: Node, lower: Lower<Result>): Result {
    if (++this.depth > MAX_NESTING) throw new NestedTooDeeply(this.tree.start(node));
    const result = lower(this, node);
    this.depth--;
    return result;
  }

  expression(node: Node): Expr {
    const { tree } = this;
    if (node === 0) return noCode();
    const isLone = tree.type(node) === NodeType.Statements && tree.count(node, Field.StatementsBody) === 1;
    return this.nested(isLone ? tree.item(node, Field.StatementsBody, 0) : node, this.lowerExpression);
  }

  /** `nil` where the field is empty. */
  child(node: Node, field: Field): Expr {
    return this.expression(this.tree.child(node, field));
  }

  optional(node: Node, field: Field): Expr | undefined {
    return this.tree.has(node, field) ? this.child(node, field) : undefined;
  }

  children(node: Node, field: Field): Expr[] {
    // Sized at once: an array that grows by `push` reserves room for 17 items, and these outlive the file.
    const items = new Array<Expr>(this.tree.count(node, field));
    for (let index = 0; index < items.length; index++)
      items[index] = this.expression(this.tree.item(node, field, index));
    return items;
  }

  list<Item>(node: Node, field: Field, lower: Lower<Item>): Item[] {
    const items = new Array<Item>(this.tree.count(node, field));
    for (let index = 0; index < items.length; index++)
      items[index] = lower(this, this.tree.item(node, field, index));
    return items;
  }

  arguments(node: Node, field: Field): Expr[] {
    const list = this.tree.child(node, field);
    return list === 0 ? [] : this.children(list, Field.ArgumentsArguments);
  }

  /** The operand of `*`, `**` or `&`. An anonymous one is the local named by its sigil. */
  operand(node: Node, field: Field, sigil: string): Expr {
    return this.optional(node, field) ?? { kind: "local", name: sigil };
  }

  unexpected(node: Node): Error {
    return new Error(
      `unexpected Prism node of type ${this.tree.type(node)} at offset ${this.tree.start(node)}`,
    );
  }
}

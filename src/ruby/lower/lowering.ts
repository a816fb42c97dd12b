import { Field } from "../../../wasm/layout.generated";
import type { Node, Tree } from "../../../wasm/tree";
import type { Expr, VariableNode } from "../ast";
import { MAX_NESTING } from "../limits";
import { NO_CODE, unshared, Variables } from "./leaves";

export class NestedTooDeeply extends Error {
  constructor(readonly at: number) {
    super("nested too deeply");
  }
}

const NO_ARGUMENTS: readonly Expr[] = [];

export type Lower<Result> = (lowering: Lowering, node: Node) => Result;

/** The state of one pass from Prism's tree to ours, and the ways of lowering a node's fields. */
export class Lowering {
  readonly constantsUsed = new Set<string>();
  readonly requires = new Set<string>();
  private readonly variables = new Variables();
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
    return node === 0 ? NO_CODE : this.nested(node, this.lowerExpression);
  }

  /** A list of statements. One that stands alone is no deeper for it. */
  statements(node: Node): Expr {
    const count = this.tree.count(node, Field.StatementsBody);
    if (count === 1) return this.lowerExpression(this, this.tree.item(node, Field.StatementsBody, 0));
    return count === 0
      ? NO_CODE
      : { kind: "sequence", statements: this.children(node, Field.StatementsBody) };
  }

  /** `nil` where the field is empty. */
  child(node: Node, field: Field): Expr {
    return this.expression(this.tree.child(node, field));
  }

  /** The code of a file, definition, block or constant. It shares its top node with no other, unless that is `nil`. */
  body(node: Node, field: Field): Expr {
    return unshared(this.child(node, field));
  }

  optional(node: Node, field: Field): Expr | undefined {
    const child = this.tree.child(node, field);
    return child === 0 ? undefined : this.expression(child);
  }

  variable(kind: VariableNode["kind"], node: Node, field: Field): VariableNode {
    return this.variables.named(kind, this.tree.name(node, field));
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

  arguments(node: Node, field: Field): readonly Expr[] {
    const list = this.tree.child(node, field);
    return list === 0 ? NO_ARGUMENTS : this.children(list, Field.ArgumentsArguments);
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

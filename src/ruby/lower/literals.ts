import { Field, NodeType } from "../../../wasm/layout.generated";
import type { Node } from "../../../wasm/tree";
import type { Expr, HashEntry, HashNode, InterpolatedNode, RangeNode, TextNode } from "../ast";
import type { Lowering } from "./lowering";

const EXCLUDES_END = 4;

export function lowerString({ tree }: Lowering, node: Node): TextNode {
  const value = tree.string(node, Field.StringUnescaped);
  return { kind: "string", value, at: tree.locationStart(node, Field.StringContentLoc) };
}

export function lowerSymbol({ tree }: Lowering, node: Node): TextNode {
  const at = tree.locationStart(node, Field.SymbolContentLoc);
  return { kind: "symbol", value: tree.symbol(node, Field.SymbolUnescaped), at };
}

export function interpolated(of: InterpolatedNode["of"], parts: Expr[]): InterpolatedNode {
  return { kind: "interpolated", of, parts };
}

/** Prism also calls adjacent literals and the lines of a `<<~` heredoc interpolated, though they hold no code. */
export function lowerTextParts(lowering: Lowering, node: Node, field: Field, kind: TextNode["kind"]): Expr {
  const parts = lowering.children(node, field);
  let value = "";
  for (const part of parts) {
    if (part.kind !== "string") return interpolated(kind, parts);
    value += part.value;
  }
  const [first] = parts;
  return { kind, value, at: first?.kind === "string" ? first.at : lowering.tree.start(node) };
}

function lowerHashEntry(lowering: Lowering, node: Node): HashEntry {
  if (lowering.tree.type(node) === NodeType.AssocSplat) {
    return { key: undefined, value: lowering.operand(node, Field.AssocSplatValue, "**") };
  }
  return { key: lowering.child(node, Field.AssocKey), value: lowering.child(node, Field.AssocValue) };
}

export function lowerHash(lowering: Lowering, node: Node, bare: boolean): HashNode {
  const field = bare ? Field.KeywordHashElements : Field.HashElements;
  return { kind: "hash", entries: lowering.list(node, field, lowerHashEntry), bare };
}

export function lowerRange(lowering: Lowering, node: Node): RangeNode {
  return {
    kind: "range",
    from: lowering.optional(node, Field.RangeLeft),
    to: lowering.optional(node, Field.RangeRight),
    exclusive: lowering.tree.hasFlag(node, EXCLUDES_END),
  };
}

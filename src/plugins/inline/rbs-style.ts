/**
 * Writes what both rbs 4.2 and rbs-inline read.
 *
 *     class Names < Array #[String]
 *       # @rbs @size: Integer
 *
 *       LIMIT = 3 #: Integer
 *       attr_reader :title #: String
 *
 *       #: (Integer index) -> String?
 *       def at(index) = self[index]
 *     end
 */
import type { CommentSetting, CommentStyle, TypeComment, TypedDefinition } from "../../emit/comment-style";
import { mapMethodType } from "../../rbs/map-types";
import { printType } from "../../rbs/printer";
import { writeMethodType } from "../../rbs/type-printer";
import type { Expr, ModuleNode } from "../../ruby/ast";
import { attributeNames, hidingPlace, isPlainMixin } from "./rbs-reach";
import { EXISTING_ANNOTATIONS, wrapped } from "./writing";

export const RBS_STYLE: CommentStyle = {
  ...EXISTING_ANNOTATIONS,
  isExact: true,
  needsArguments: true,
  missesBuiltClasses: true,
  write(definition, setting) {
    const unread = unreadPlace(definition) ?? unreadForm(definition);
    return unread === undefined ? commentFor(definition, setting) : `inline RBS cannot declare ${unread}`;
  },
};

function commentFor(definition: TypedDefinition, { shorten, width }: CommentSetting): TypeComment | string {
  const { node } = definition;
  switch (definition.kind) {
    case "method": {
      const lines = definition.overloads.flatMap((overload) =>
        wrapped((layout) => writeMethodType(mapMethodType(overload, shorten), layout), "#  ", width),
      );
      return { where: "above", node, lines };
    }
    case "attribute":
    case "constant":
      return { where: "after", node, lines: [`#: ${printType(shorten(definition.type))}`] };
    case "arguments":
      return {
        where: "after",
        node,
        lines: [`#[${definition.args.map(shorten).map(printType).join(", ")}]`],
      };
    case "variable": {
      const owner = definition.around.find(isModule);
      if (!owner || !definition.inOwner)
        return "it is never assigned inside a `class` or `module` that opens its owner";
      return {
        where: "inside",
        node: owner,
        lines: [`# @rbs ${definition.name}: ${printType(shorten(definition.type))}`],
      };
    }
  }
}

function unreadPlace({ kind, around }: TypedDefinition): string | undefined {
  // A variable is declared in its class, wherever in that it is assigned.
  const outer = kind === "variable" ? around.slice(around.findIndex(isModule)) : around;
  for (const node of outer) {
    const isOtherSingleton = node.kind === "singletonClass" && node.of.kind !== "self";
    const place = isOtherSingleton ? "in the singleton class of another object" : hidingPlace(node);
    if (place) return `anything ${place}`;
  }
  return undefined;
}

function unreadForm(definition: TypedDefinition): string | undefined {
  switch (definition.kind) {
    case "method": {
      const { receiver } = definition.node;
      if (receiver && receiver.kind !== "self") return "a method with another receiver than `self`";
      return definition.around.some(isModule) ? undefined : "a method outside a class or module";
    }
    case "attribute": {
      const { node, around } = definition;
      if (around.some(({ kind }) => kind === "singletonClass")) return "an attribute in `class << self`";
      return attributeNames(node).length === node.args.length
        ? undefined
        : "attributes but by `attr_reader` and its kin with plain symbols";
    }
    case "constant": {
      const { target, operator } = definition.node;
      const isPlain = target.kind === "constant" && !target.base && !target.path.includes("::") && !operator;
      return isPlain ? undefined : "a constant but by a plain `NAME = value`";
    }
    case "arguments": {
      const { node } = definition;
      const isPlain = node.kind === "call" ? isPlainMixin(node) : node.superclass?.kind === "constant";
      return isPlain ? undefined : "type arguments but for a single, named ancestor";
    }
    case "variable":
      return definition.side === "singleton" ? "a variable of the class object itself" : undefined;
  }
}

function isModule(node: Expr): node is ModuleNode {
  return node.kind === "class" || node.kind === "module";
}

/**
 * Writes the RBS comments that Sorbet reads.
 *
 *     LIMIT = 3 #: Integer
 *
 *     #: String
 *     attr_reader :title
 *
 *     #: (Integer size) -> void
 *     def initialize(size)
 *       @size = size #: Integer
 *     end
 */
import { builderName } from "../../collect/module-builders";
import type {
  CommentSetting,
  CommentStyle,
  DefiningNode,
  TypeComment,
  TypedDefinition,
} from "../../emit/comment-style";
import type { Block, MethodType, Param, Type } from "../../rbs/ast";
import { mapAndFold, mapMethodType, type TypeMapper } from "../../rbs/map-types";
import { descriptionOf } from "../../rbs/params";
import { printType } from "../../rbs/printer";
import { writeMethodType, writeType } from "../../rbs/type-printer";
import { alternativesOf, hashOf, LITERAL_CLASSES, named, union, UNTYPED, VOID } from "../../rbs/types";
import type { DefNode } from "../../ruby/ast";
import { lineIndexAt, type SourceFile } from "../../text/source";
import { attributeNames } from "./rbs-reach";
import { EXISTING_ANNOTATIONS, wrapped } from "./writing";

const CONTINUATION = "#| ";

/** The classes that are generic to Sorbet as well, and how many of RBS's arguments it takes. */
const ARITIES = new Map([
  ...["Array", "Set", "Range", "Enumerable", "Enumerator", "Enumerator::Lazy", "Enumerator::Chain"].map(
    (name): [string, number] => [`::${name}`, 1],
  ),
  ["::Hash", 2],
]);

/** A line after which no earlier annotation is still waiting. */
const TAKES_ANNOTATION = /^\s*(?:(?:\w+ )?(?:def |attr_)|end\b)/;

/** Sorbet sees no class in the result of any other call. */
const BUILDERS = /^(?:::)?(?:Class\.new|Struct\.new|Data\.define)$/;

const ANY_BLOCK: Block = { required: false, params: null, returns: UNTYPED };

export const SORBET_STYLE: CommentStyle = { ...EXISTING_ANNOTATIONS, isExact: false, write };

function write(definition: TypedDefinition, setting: CommentSetting): TypeComment | string {
  const { shorten, width, comments, file } = setting;
  const { node, around } = definition;
  const widen = widening(setting);
  const directive = /^(method|attribute)$/.test(definition.kind) && directiveTakenFor(node, file);
  if (directive) return `Sorbet takes RDoc's \`#${directive}\` for its type; write \`# ${directive}\``;
  if (definition.kind === "arguments") return "Sorbet reads no type arguments there";
  if (definition.kind === "method") {
    if (comments.above.some(({ text }) => /^\s*@abstract\b/.test(text)))
      return "beside a signature, Sorbet would take YARD's `@abstract` for its own";
    const isOfClass =
      around.find(({ kind }) => kind === "class" || kind === "module")?.kind === "class" &&
      (definition.node.receiver !== undefined || around.some(({ kind }) => kind === "singletonClass"));
    const signature = signatureOf(definition.node, definition.overloads, isOfClass, widen);
    if (typeof signature === "string") return `Sorbet reads no signature for a method that has ${signature}`;
    const lines = wrapped(
      (layout) => writeMethodType(mapMethodType(signature, shorten), layout),
      CONTINUATION,
      width,
    );
    return { where: "above", node, lines };
  }

  const type = shorten(widen(definition.type));
  if (definition.kind === "attribute") {
    const { length } = attributeNames(definition.node);
    const isPlain =
      length > 0 && around[0]?.kind !== "call" && (length === 1 || definition.node.name === "attr_reader");
    if (!isPlain) return "Sorbet types only a plain `attr_reader`, or a writer or accessor with one name";
    return { where: "above", node, lines: wrapped((layout) => writeType(type, layout), CONTINUATION, width) };
  }
  const { target, operator } = definition.node;
  if (target.kind === "destructure" || (operator && (operator !== "||" || definition.kind === "constant")))
    return "Sorbet reads a type only after a plain assignment";
  if (definition.kind === "variable") {
    const holder = around.find(({ kind }) => kind !== "sequence");
    const isAlwaysSet =
      holder?.kind === "def"
        ? holder.name === "initialize"
        : holder?.kind === "class" || holder?.kind === "module";
    const mayBeNil = alternativesOf(type).some(({ kind }) => kind === "nil" || kind === "untyped");
    if (!isAlwaysSet && (!mayBeNil || holder?.kind !== "def"))
      return "Sorbet wants it declared in `initialize`, or optional and at the top of a method";
  }
  return { where: "after", node, lines: [`#: ${printType(type)}`] };
}

/** To Sorbet a `#:nodoc:` is an annotation, which waits for the next method or attribute. */
function directiveTakenFor(node: DefiningNode, file: SourceFile): string | undefined {
  const { text, lineStarts } = file;
  const own = lineIndexAt(file, node.at);
  for (let line = node.kind === "def" ? own - 1 : own; line >= 0; line--) {
    const code = text.slice(lineStarts[line], lineStarts[line + 1]);
    if (line < own && TAKES_ANNOTATION.test(code)) return undefined;
    const directive = /(?:^|\s)#(:[a-z]+:)\s/.exec(code)?.[1];
    if (directive) return directive;
  }
  return undefined;
}

/** Sorbet wants exactly the parameters of the `def`, `&block` included. A text says what the method has that it refuses. */
function signatureOf(
  { name, parameters }: DefNode,
  [overload, other]: readonly MethodType[],
  isOfClass: boolean,
  widen: TypeMapper,
): MethodType | string {
  const { list, forwards } = parameters;
  if (!overload || other) return "overloads";
  const takesBlock = list.some(({ kind }) => kind === "block");
  if (overload.block && !takesBlock) return "a block and no `&block`";
  if (forwards) return "`...`";
  if (list.some(({ destructure }) => destructure)) return "a parameter that destructures";
  if (list.some(({ kind }, index) => kind === "keyword" && list[index - 1]?.kind === "optionalKeyword"))
    return "a required keyword after an optional one";

  const shape = list.flatMap(({ kind, name }): Param[] =>
    kind === "block" ? [] : [{ kind, name: /^[*&]/.test(name) ? undefined : name, type: UNTYPED }],
  );
  const params = shape.map((param) => ({
    ...param,
    type: descriptionOf(param, shape, overload.params ?? [])?.type ?? UNTYPED,
  }));
  const block = takesBlock ? (overload.block ?? ANY_BLOCK) : undefined;
  const typeParams = overload.typeParams.map(({ name }) => ({ name }));
  const returns = name === "initialize" ? VOID : overload.returns;
  const signature = mapMethodType({ typeParams, params, block, returns }, widen);
  return returns.kind === "self" || (returns.kind === "instance" && isOfClass)
    ? { ...signature, returns }
    : signature;
}

function widening({ builderOf }: CommentSetting): TypeMapper {
  const isSeen = (name: string): boolean => {
    const builder = builderOf(name);
    return !builder || (builder.kind === "call" && BUILDERS.test(builderName(builder) ?? ""));
  };
  const withoutUnseen: TypeMapper = (type) =>
    (type.kind === "named" || type.kind === "singleton") && !isSeen(type.name)
      ? UNTYPED
      : mapAndFold(type, withoutUnseen);
  return (type) => expressible(withoutUnseen(type));
}

/** Widens what Sorbet has no type for. `self` and `instance` it takes only as a method's whole result. */
function expressible(type: Type): Type {
  switch (type.kind) {
    case "literal":
      return type.of === "boolean" ? type : named(LITERAL_CLASSES[type.of]);
    case "self":
    case "instance":
    case "class":
    case "todo":
      return UNTYPED;
    case "named": {
      const isClass = /::[A-Z][^:]*$/.test(type.name);
      return isClass
        ? named(type.name, type.args.slice(0, ARITIES.get(type.name) ?? 0).map(expressible))
        : UNTYPED;
    }
    case "record":
      if (type.fields.every(({ key, required }) => required && (key.of === "symbol" || key.of === "string")))
        break;
      return expressible(
        hashOf(union(type.fields.map(({ key }) => key)), union(type.fields.map((field) => field.type))),
      );
  }
  return mapAndFold(type, expressible);
}

/** Types as text. Only this file knows where parentheses go. */
import type {
  Callable,
  ListType,
  LiteralType,
  MethodType,
  Param,
  ParamKind,
  RecordField,
  Type,
  TypeParam,
} from "./ast";
import type { Layout } from "./layout";
import { isBareSymbol, isWritableKeyword, type RbsVersion, spellParameter } from "./names";
import { quote } from "./strings";
import { isKeyword } from "./types";

const SIGILS: Record<ParamKind, string> = {
  required: "",
  optional: "?",
  rest: "*",
  trailing: "",
  keyword: "",
  optionalKeyword: "?",
  keywordRest: "**",
};

/** `hang` is where the operators of a union go when it wraps. */
export function writeType<P>(type: Type, layout: Layout<P>, hang: number | "level" = "level"): P | string {
  switch (type.kind) {
    case "untyped":
      return type.kind;
    case "named":
      return withArguments(type.name, type.args, layout);
    case "singleton":
      return withArguments(`singleton(${type.name})`, type.args, layout);
    case "variable":
      return type.name;
    case "literal":
      return writeLiteral(type, layout.rbsVersion);
    case "todo":
      return "__todo__";
    case "union":
    case "intersection":
      return writeOperands(type, layout, hang);
    case "tuple":
      return type.types.length === 0 ? "[]" : withArguments("", type.types, layout);
    case "optional":
      return between("", writeOptionalBase(type.type, layout), "?", layout);
    case "record":
      if (type.fields.length === 0) return "{}";
      return layout.list(
        "{",
        type.fields.map((field) => writeField(field, layout)),
        "}",
      );
    case "proc":
      return layout.concat("^", writeCallable(type, layout));
    default:
      return type.kind;
  }
}

export function writeMethodType<P>(methodType: MethodType, layout: Layout<P>): P {
  const callable = writeCallable(methodType, layout);
  if (methodType.typeParams.length === 0) return callable;
  return layout.concat(writeTypeParams(methodType.typeParams, layout), " ", callable);
}

export function writeTypeParams<P>(params: readonly TypeParam[], layout: Layout<P>): P | string {
  if (params.length === 0) return "";
  const clause = (operator: string, type: Type | undefined): P | string =>
    type ? layout.concat(operator, writeType(type, layout)) : "";
  const items = params.map((param) =>
    layout.concat(
      param.unchecked ? "unchecked " : "",
      param.variance ? `${param.variance} ` : "",
      param.name,
      clause(" < ", param.upperBound),
      clause(" > ", param.lowerBound),
      clause(" = ", param.default),
    ),
  );
  // Wrapping `[T]` gains nothing, and would come before the parameters that ought to wrap.
  if (
    params.every((param) => !param.upperBound && !param.lowerBound && !param.default) ||
    params.length === 1
  ) {
    return layout.concat("[", ...items.flatMap((item, index) => (index === 0 ? [item] : [", ", item])), "]");
  }
  return layout.list("[", items, "]");
}

function withArguments<P>(name: string, args: readonly Type[], layout: Layout<P>): P | string {
  if (args.length === 0) return name;
  const hang = args.length === 1 ? 0 : "level";
  return layout.list(
    `${name}[`,
    args.map((arg) => writeType(arg, layout, hang)),
    "]",
  );
}

function writeLiteral({ of, value }: LiteralType, version: RbsVersion): string {
  if (of === "string") return quote(value);
  if (of === "symbol") return `:${isBareSymbol(value, version) ? value : quote(value)}`;
  return value;
}

function isOperation(type: Type): boolean {
  return type.kind === "union" || type.kind === "intersection";
}

function parenthesized<P>(type: Type, layout: Layout<P>): P {
  if (isOperation(type)) return layout.list("(", [writeType(type, layout, 0)], ")");
  return layout.concat("(", writeType(type, layout), ")");
}

function writeOperands<P>({ kind, types }: ListType, layout: Layout<P>, hang: number | "level"): P {
  const items = types.map((type) =>
    isOperation(type) || type.kind === "proc" ? parenthesized(type, layout) : writeType(type, layout),
  );
  return layout.operands(kind === "union" ? "|" : "&", items, hang);
}

function writeOptionalBase<P>(type: Type, layout: Layout<P>): P | string {
  // `:a?` would be another symbol.
  const swallowsMark =
    type.kind === "proc" || type.kind === "optional" || (type.kind === "literal" && type.of === "symbol");
  return swallowsMark || isOperation(type) ? parenthesized(type, layout) : writeType(type, layout);
}

function writeField<P>({ key, type, required }: RecordField, layout: Layout<P>): P {
  const label =
    key.of === "symbol" && isWritableKeyword(key.value, layout.rbsVersion)
      ? `${key.value}: `
      : `${writeLiteral(key, layout.rbsVersion)} => `;
  return layout.concat(required ? "" : "?", label, writeType(type, layout));
}

function writeCallable<P>(callable: Callable, layout: Layout<P>): P {
  return layout.callable(writeParams(callable, layout), writeAfterParams(callable, layout));
}

export function writeParams<P>({ params }: Callable, layout: Layout<P>): (P | string)[] {
  return params ? params.map((param) => writeParam(param, layout)) : ["?"];
}

export function writeAfterParams<P>({ selfType, block, returns }: Callable, layout: Layout<P>): P | string {
  const written = isOperation(returns) ? parenthesized(returns, layout) : writeType(returns, layout);
  if (!selfType && !block) return between(" -> ", written, "", layout);
  return layout.concat(
    selfType ? layout.concat(" [self: ", writeType(selfType, layout), "]") : "",
    block ? layout.concat(block.required ? " { " : " ?{ ", writeCallable(block, layout), " }") : "",
    " -> ",
    written,
  );
}

/** Plain text needs no layout, and most pieces are. */
function between<P>(before: string, piece: P | string, after: string, layout: Layout<P>): P | string {
  return typeof piece === "string" ? before + piece + after : layout.concat(before, piece, after);
}

function writeParam<P>(param: Param, layout: Layout<P>): P | string {
  const keyword = isKeyword(param);
  const variable = keyword ? param.variable : param.name;
  const spelled = variable && spellParameter(variable, layout.rbsVersion);
  const sigil = param.kind === "required" ? "" : SIGILS[param.kind];
  return between(
    keyword ? `${sigil}${param.name}: ` : sigil,
    writeType(param.type, layout),
    spelled ? ` ${spelled}` : "",
    layout,
  );
}

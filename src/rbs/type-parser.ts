/** The grammar of types, method types and type parameters. */
import type {
  BaseKind,
  Block,
  LiteralType,
  MethodType,
  NamedType,
  Param,
  ParamKind,
  ProcType,
  RecordField,
  Type,
  TypeParam,
} from "./ast";
import { isUpper, type Lexer } from "./lexer";
import { mapChildren, mapTypeParams } from "./map-types";
import { IDENTIFIER } from "./names";
import { unquote } from "./strings";
import { isKeyword, literal, named, NO_TYPE_PARAMS, singleton, tuple } from "./types";

/** How deep types and declarations may nest, together. Every walk over a tree recurses. */
export const MAX_NESTING = 400;

const BASE_KINDS: readonly BaseKind[] = [
  "untyped",
  "void",
  "nil",
  "bool",
  "self",
  "instance",
  "class",
  "top",
  "bot",
];
const TYPE_BY_WORD = new Map<string, Type>([
  ...BASE_KINDS.map((kind): [string, Type] => [kind, { kind }]),
  ["__todo__", { kind: "todo" }],
  ["true", literal("boolean", "true")],
  ["false", literal("boolean", "false")],
]);
const RESERVED_WORDS = new Set([
  ...TYPE_BY_WORD.keys(),
  ..."alias as attr_accessor attr_reader attr_writer def end extend in include interface".split(" "),
  ..."module out prepend private public singleton type unchecked use".split(" "),
]);

/** The colon of `key:` or `key?:`, as opposed to the start of `::Name` or `:symbol`. */
const KEY_COLON = new RegExp(`\\??:(?![:@]|${IDENTIFIER})`, "y");
const CLOSING_PARENTHESIS = /\s*(?:#[^\n]*\n\s*)*\)/y;

export type NameKind = "class" | "interface" | "alias";
const ANY_NAME: readonly NameKind[] = ["class", "interface", "alias"];

export function nameKindOf(path: string): NameKind | undefined {
  const start = path.lastIndexOf(":") + 1;
  if (isUpper(path.charCodeAt(start))) return "class";
  if (path[start] === "_") return isUpper(path.charCodeAt(start + 1)) ? "interface" : undefined;
  return path.charCodeAt(start) > 127 || RESERVED_WORDS.has(path.slice(start)) ? undefined : "alias";
}

/** Parameters come in this order. */
const RANK: Record<ParamKind, number> = {
  required: 0,
  optional: 1,
  rest: 2,
  trailing: 3,
  keyword: 4,
  optionalKeyword: 4,
  keywordRest: 4,
};

export class TypeParser {
  private depth = 0;

  constructor(
    private readonly lexer: Lexer,
    /** The type variables in scope. */
    public variables: readonly string[],
  ) {}

  enter(): void {
    if (++this.depth > MAX_NESTING) this.lexer.fail(`nested more than ${MAX_NESTING} levels deep`);
  }

  leave(): void {
    this.depth--;
  }

  type(): Type {
    const first = this.intersection();
    if (!this.lexer.is("|")) return first;
    const types = [first];
    while (this.lexer.accept("|")) types.push(this.intersection());
    return { kind: "union", types };
  }

  name(kinds: readonly NameKind[]): string {
    const { lexer } = this;
    const name = lexer.value;
    const kind = lexer.is("word") ? nameKindOf(name) : undefined;
    if (!kind || !kinds.includes(kind)) {
      lexer.expected(
        kinds === ANY_NAME
          ? "a type"
          : `the name of ${kinds[0] === "class" ? "a" : "an"} ${kinds.join(" or ")}`,
      );
    }
    lexer.advance();
    return name;
  }

  namedType(kinds: readonly NameKind[]): NamedType {
    return named(this.name(kinds), this.typeArguments());
  }

  methodType(): MethodType {
    const outer = this.variables;
    const typeParams = this.typeParams("method");
    const params = this.params();
    const block = this.block();
    if (block && !params) this.lexer.fail("a method that takes `(?)` cannot have a block");
    const returns = this.returnType();
    this.variables = outer;
    return block ? { typeParams, params, block, returns } : { typeParams, params, returns };
  }

  /** Also brings the parameters into scope. */
  typeParams(of: "method" | "declaration"): readonly TypeParam[] {
    const { lexer } = this;
    if (!lexer.accept("[")) return NO_TYPE_PARAMS;
    const params: TypeParam[] = [];
    do {
      const { start } = lexer;
      const param = this.typeParam(of);
      if (!param.default && params.at(-1)?.default) {
        lexer.fail("a type parameter without a default cannot follow one with a default", start);
      }
      params.push(param);
      lexer.accept(",");
    } while (!lexer.accept("]"));

    // A bound may name a parameter that is declared after it.
    const names = params.map((param) => param.name);
    const bind = (type: Type): Type =>
      type.kind === "named" && type.args.length === 0 && names.includes(type.name)
        ? { kind: "variable", name: type.name }
        : mapChildren(type, bind);
    this.variables = [...this.variables, ...names];
    return mapTypeParams(params, bind);
  }

  private typeParam(of: "method" | "declaration"): TypeParam {
    const { lexer } = this;
    const param: TypeParam = { name: "" };
    if (of === "declaration") {
      if (lexer.acceptWord("unchecked")) param.unchecked = true;
      if (lexer.acceptWord("in")) param.variance = "in";
      else if (lexer.acceptWord("out")) param.variance = "out";
    }
    if (!lexer.is("word") || !/^[A-Z][^:]*$/.test(lexer.value)) lexer.expected("a type parameter");
    param.name = lexer.take();
    if (lexer.accept("<")) param.upperBound = this.type();
    if (lexer.accept(">")) param.lowerBound = this.type();
    if (!param.upperBound && lexer.accept("<")) param.upperBound = this.type();
    if (of === "declaration" && lexer.accept("=")) param.default = this.type();
    return param;
  }

  private intersection(): Type {
    const first = this.optional();
    if (!this.lexer.is("&")) return first;
    const types = [first];
    while (this.lexer.accept("&")) types.push(this.optional());
    return { kind: "intersection", types };
  }

  private optional(): Type {
    const type = this.lexer.is("word") ? this.word() : this.simple();
    return this.lexer.accept("?") ? { kind: "optional", type } : type;
  }

  private word(): Type {
    const { lexer } = this;
    const word = lexer.value;
    const known: Type | undefined = this.variables.includes(word)
      ? { kind: "variable", name: word }
      : TYPE_BY_WORD.get(word);
    if (known) {
      lexer.advance();
      return known;
    }
    if (!lexer.acceptWord("singleton")) return this.namedType(ANY_NAME);
    lexer.expect("(");
    const name = this.name(["class"]);
    lexer.expect(")");
    return singleton(name, this.typeArguments());
  }

  private simple(): Type {
    const { lexer } = this;
    if (lexer.accept("[]")) return tuple([]);
    if (lexer.accept("[")) return tuple(lexer.accept("]") ? [] : this.typeList());
    this.enter();
    let type: Type;
    if (lexer.accept("(")) {
      type = this.type();
      lexer.expect(")");
    } else if (lexer.accept("{")) type = { kind: "record", fields: this.fields() };
    else if (lexer.accept("^")) type = this.proc();
    else type = this.literal() ?? lexer.expected("a type");
    this.leave();
    return type;
  }

  private literal(): LiteralType | undefined {
    const { lexer } = this;
    if (lexer.is("string")) return literal("string", unquote(lexer.take()));
    if (lexer.is("integer")) return literal("integer", lexer.take().replace(/[+_]/g, ""));
    if (lexer.isWord("true") || lexer.isWord("false")) return literal("boolean", lexer.take());
    if (!lexer.is("symbol")) return undefined;
    const name = lexer.take().slice(1);
    return literal("symbol", /^["']/.test(name) ? unquote(name) : name);
  }

  private typeArguments(): Type[] | undefined {
    return this.lexer.accept("[") ? this.typeList() : undefined;
  }

  private typeList(): Type[] {
    const { lexer } = this;
    const types: Type[] = [];
    this.enter();
    do types.push(this.type());
    while (lexer.accept(",") && !lexer.is("]"));
    this.leave();
    lexer.expect("]");
    return types;
  }

  private fields(): RecordField[] {
    const { lexer } = this;
    const fields: RecordField[] = [];
    const seen = new Set<string>();
    while (!lexer.is("}")) {
      const required = !lexer.accept("?");
      const { start } = lexer;
      const word = this.key();
      const key =
        word === undefined ? (this.literal() ?? lexer.expected("a record key")) : literal("symbol", word);
      if (word === undefined) lexer.expect("=>");
      if (seen.size === seen.add(`${key.of} ${key.value}`).size)
        lexer.fail("this record key is repeated", start);
      fields.push({ key, type: this.type(), required });
      if (!lexer.accept(",")) break;
    }
    lexer.expect("}");
    return fields;
  }

  /** Consumes `key:`, if that is what comes next. */
  private key(): string | undefined {
    const { lexer } = this;
    if (!this.atIdentifier() || !lexer.isFollowedBy(KEY_COLON)) return undefined;
    if (lexer.is("word") && lexer.value.includes(":")) return undefined;
    const key = lexer.take() + (lexer.accept("?") ? "?" : "");
    lexer.expect(":");
    return key;
  }

  private atIdentifier(): boolean {
    const { lexer } = this;
    return (
      lexer.is("word") || lexer.is("backquoted") || (lexer.is("suffixed") && /^[^:]+!$/.test(lexer.value))
    );
  }

  private proc(): ProcType {
    const params = this.params();
    const selfType = this.selfBinding();
    const block = this.block();
    return {
      kind: "proc",
      params,
      ...(selfType && { selfType }),
      ...(block && { block }),
      returns: this.returnType(),
    };
  }

  private block(): Block | undefined {
    const { lexer } = this;
    if (!lexer.is("?") && !lexer.is("{")) return undefined;
    const required = !lexer.accept("?");
    lexer.expect("{");
    const params = this.params();
    const selfType = this.selfBinding();
    const returns = this.returnType();
    lexer.expect("}");
    return selfType ? { required, params, selfType, returns } : { required, params, returns };
  }

  private selfBinding(): Type | undefined {
    const { lexer } = this;
    if (!lexer.accept("[")) return undefined;
    if (!lexer.acceptWord("self")) lexer.expected("`self`");
    lexer.expect(":");
    const type = this.type();
    lexer.expect("]");
    return type;
  }

  private returnType(): Type {
    this.lexer.expect("->");
    return this.optional();
  }

  private params(): Param[] | null {
    const { lexer } = this;
    const params: Param[] = [];
    if (!lexer.accept("(")) return params;
    if (lexer.is("?") && lexer.isFollowedBy(CLOSING_PARENTHESIS)) {
      lexer.advance();
      lexer.expect(")");
      return null;
    }
    let rank = RANK.required;
    let keywords: Set<string | undefined> | undefined;
    while (!lexer.is(")")) {
      const { start } = lexer;
      const param = this.param(rank);
      if (RANK[param.kind] < rank || (param.kind === "rest" && rank === RANK.rest)) {
        lexer.fail("this parameter is out of order", start);
      }
      if (isKeyword(param)) {
        keywords ??= new Set();
        if (keywords.size === keywords.add(param.name).size) lexer.fail("this keyword is repeated", start);
      }
      rank = RANK[param.kind];
      params.push(param);
      if (!lexer.accept(",")) break;
    }
    if (!lexer.accept(")")) lexer.expected("`,` or `)`");
    return params;
  }

  private param(previousRank: number): Param {
    const { lexer } = this;
    if (lexer.accept("*")) return this.positional("rest");
    if (lexer.accept("**")) return this.positional("keywordRest");
    const optional = lexer.accept("?");
    const name = this.key();
    if (name === undefined) {
      return this.positional(
        optional ? "optional" : previousRank === RANK.required ? "required" : "trailing",
      );
    }
    const param: Param = { kind: optional ? "optionalKeyword" : "keyword", name, type: this.type() };
    const variable = this.variableName();
    if (variable !== undefined) param.variable = variable;
    return param;
  }

  private positional(kind: ParamKind): Param {
    const type = this.type();
    const name = this.variableName();
    return name === undefined ? { kind, type } : { kind, name, type };
  }

  private variableName(): string | undefined {
    const { lexer } = this;
    if (lexer.is("backquoted")) return unquote(lexer.take());
    return this.atIdentifier() && !lexer.value.includes(":") ? lexer.take() : undefined;
  }
}

/** Parses YARD's type lists, such as `[Array<String>, nil]`, into RBS types with names as written. */
import type { Unreadable } from "../../diagnostics/annotations";
import type { Type } from "../../rbs/ast";
import { literal, named, optional, tuple, union, UNTYPED } from "../../rbs/types";
import { MAX_TYPE_DEPTH, MAX_TYPE_LENGTH } from "./limits";
import { typeOfCollection, typeOfDuck, typeOfWord } from "./words";

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["[", "]"],
  ["(", ")"],
  ["<", ">"],
  ["{", "}"],
]);

const METHOD_NAME = String.raw`[A-Za-z_]\w*(?:[?!]|=(?!>))?|\[\]=?|<=>|===?|=~|<<|>>|[<>]=?|\*\*|[-+*/%&|^~!]`;
const SPACE = /\s*/y;
const WORD = /(?:::)?[\p{L}_][\p{L}\p{N}_]*(?:::[\p{L}_][\p{L}\p{N}_]*)*/uy;
const DUCK = new RegExp(`#(${METHOD_NAME})(?:\\([^()]*\\))?`, "y");
const SYMBOL = new RegExp(`:(${METHOD_NAME})`, "y");
const QUOTED = /(:?)(?:"([^"\n]*)"|'([^'\n]*)')/y;
const NUMBER = /-?\d+(\.\d+)?(?![\w.])/y;
const TYPE_VARIABLE = /<\s*([A-Z]\w*)\s*>/y;
const ELLIPSIS = /\.\.\./y;
const COMMA = /,(?:\s*or\s)?/y;
const ALTERNATIVE = /\|\|?|\/|or\s/y;
const CONJUNCTION = /&|(?=#)/y;

/** `at` and `end` are indexes into `text`, where `start` is that of the opening bracket. */
export function readTypeList(text: string, start: number): { type: Type | Unreadable; end: number } {
  const parser = new TypeListParser(text, start);
  const listed = parser.bracketed();
  if (!parser.fault) return { type: union(listed), end: parser.index };
  const close = text.indexOf("]", parser.fault.at);
  return { type: parser.fault, end: close < 0 ? text.length : close + 1 };
}

/** After a fault every step matches nothing, so the descent unwinds without an exception. */
class TypeListParser {
  fault: Unreadable | undefined = undefined;
  index: number;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly start: number,
  ) {
    this.index = start;
  }

  bracketed(): Type[] {
    return this.inside(() => this.list());
  }

  private inside<T>(read: () => T): T {
    const closer = CLOSERS.get(this.text.charAt(this.index++)) ?? "]";
    if (++this.depth > MAX_TYPE_DEPTH) this.fail(`it nests more than ${MAX_TYPE_DEPTH} levels deep`);
    const result = read();
    // YARD ends a list at any closing bracket, so it overlooks the stray one in `[Name>]`.
    if (this.depth === 1 && closer === "]") this.skip(">");
    if (!this.skip(closer)) this.fail(`expected \`${closer}\``);
    this.depth--;
    return result;
  }

  private list(): Type[] {
    const types = [this.alternatives()];
    while (this.match(COMMA) && !"])>}".includes(this.peek())) types.push(this.alternatives());
    return types;
  }

  private alternatives(): Type {
    const types = [this.single()];
    while (this.match(ALTERNATIVE)) types.push(this.single());
    return union(types);
  }

  private single(): Type {
    if (this.index - this.start > MAX_TYPE_LENGTH)
      this.fail(`it is longer than ${MAX_TYPE_LENGTH} characters`);
    if (this.fault) return UNTYPED;
    const type = this.primary();
    return this.skip("?") ? optional(type) : type;
  }

  private primary(): Type {
    const next = this.peek();
    if (next === "#") return this.ducks();
    if (next === "[" || next === "(") return this.sequence();
    if (next === "<") return this.applied("::Array");
    if (next === "{") return this.applied("::Hash");
    const at = this.index;
    const word = this.match(WORD)?.[0];
    if (word === undefined) return this.literal();
    const variable = word === "generic" ? this.match(TYPE_VARIABLE)?.[1] : undefined;
    if (variable !== undefined) return { kind: "variable", name: variable };
    const type = typeOfWord(word);
    if (!type) return this.fail(`\`${word}\` is not the name of a class`, at);
    return type.kind === "named" ? this.applied(type.name) : type;
  }

  private literal(): Type {
    const quoted = this.match(QUOTED);
    if (quoted) return literal(quoted[1] ? "symbol" : "string", quoted[2] ?? quoted[3] ?? "");
    const symbol = this.match(SYMBOL)?.[1];
    if (symbol !== undefined) return literal("symbol", symbol);
    const number = this.match(NUMBER);
    if (number) return number[1] ? named("::Float") : literal("integer", BigInt(number[0]).toString());
    return this.match(ELLIPSIS) ? UNTYPED : this.fail("expected a type");
  }

  /** `#read & #rewind` asks for both. */
  private ducks(): Type {
    const types: Type[] = [];
    do {
      const method = this.match(DUCK)?.[1];
      types.push(method === undefined ? this.fail("expected a method's name") : typeOfDuck(method));
    } while (this.match(CONJUNCTION));
    if (types.some((type) => type.kind === "untyped")) return UNTYPED;
    return types.length === 1 ? union(types) : { kind: "intersection", types };
  }

  /** `(A, B)` is a tuple, and `(A | B)` a group. */
  private sequence(): Type {
    const parenthesized = this.peek() === "(";
    const types = this.bracketed();
    const [only] = types;
    return parenthesized && types.length === 1 && only?.kind === "union" ? only : tuple(types);
  }

  private applied(name: string): Type {
    const opener = this.peek();
    const isArray = name === "Array" || name === "::Array";
    if (opener === "(" && isArray) return tuple(this.bracketed());
    if (!CLOSERS.has(opener)) return named(name);
    return this.inside(() => {
      const listed = this.list();
      return this.skip("=>") ? named(name, this.pairs(listed)) : typeOfCollection(name, listed);
    });
  }

  /** After the first `=>`. In `A => B, C => D` the last type before an arrow is a key. */
  private pairs(keys: Type[]): Type[] {
    const values = this.list();
    for (;;) {
      if (this.skip(";")) {
        keys.push(...this.list());
        if (!this.skip("=>")) this.fail("expected `=>`");
      } else if (values.length > 1 && this.skip("=>")) keys.push(...values.splice(-1));
      else return [union(keys), union(values)];
      values.push(...this.list());
    }
  }

  /** The next character that is no space; empty at the end and after a fault. */
  private peek(): string {
    if (this.fault) return "";
    if (this.text.charAt(this.index) <= " ") {
      SPACE.lastIndex = this.index;
      if (SPACE.test(this.text)) this.index = SPACE.lastIndex;
    }
    return this.text.charAt(this.index);
  }

  private skip(token: string): boolean {
    if (this.peek() === "" || !this.text.startsWith(token, this.index)) return false;
    this.index += token.length;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    if (this.peek() === "") return null;
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text);
    if (match) this.index = pattern.lastIndex;
    return match;
  }

  private fail(reason: string, at = this.index): Type {
    this.fault ??= { kind: "unreadable", at, reason };
    return UNTYPED;
  }
}

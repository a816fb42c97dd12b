/**
 * Reads the RBS of rbs 3.x and 4.2. Every function throws `RbsSyntaxError` on text that is not RBS.
 * `variables` are the type variables in scope, which look like class names otherwise.
 */
import type { Member, MethodType, RbsFile, Type, TypeParam } from "./ast";
import { Lexer } from "./lexer";
import { MemberParser } from "./member-parser";
import { TypeParser } from "./type-parser";

export { RbsSyntaxError } from "./syntax-error";

export function parseRbs(text: string): RbsFile {
  return new MemberParser(new Lexer(text), []).file();
}

export function parseType(text: string, variables: readonly string[] = []): Type {
  return parseWhole(text, (lexer) => new TypeParser(lexer, variables).type());
}

export function parseMethodType(text: string, variables: readonly string[] = []): MethodType {
  return parseWhole(text, (lexer) => new TypeParser(lexer, variables).methodType());
}

/** What may stand between `class A` and `end`. */
export function parseMembers(text: string, variables: readonly string[] = []): Member[] {
  return parseWhole(text, (lexer) => new MemberParser(lexer, variables).members());
}

/** `[out A < B, C = D]`, brackets included. */
export function parseTypeParams(text: string): readonly TypeParam[] {
  return parseWhole(text, (lexer) => new TypeParser(lexer, []).typeParams("declaration"));
}

/** The type that the text starts with, and the offset at which it ends. Anything may follow. */
export function parseTypePrefix(
  text: string,
  variables: readonly string[] = [],
): { type: Type; end: number } {
  const lexer = new Lexer(text);
  const type = new TypeParser(lexer, variables).type();
  return { type, end: lexer.previousEnd };
}

function parseWhole<T>(text: string, parse: (lexer: Lexer) => T): T {
  const lexer = new Lexer(text);
  const result = parse(lexer);
  if (!lexer.is("eof")) lexer.expected("the end of the text");
  return result;
}

/** Splits RBS into the tokens that the real parser sees, one at a time and without an object for each. */
import type { Comment } from "./ast";
import { GLOBAL_NAME, IDENTIFIER, OPERATOR } from "./names";
import { RbsSyntaxError } from "./syntax-error";

type Punctuation =
  | "("
  | ")"
  | "["
  | "]"
  | "{"
  | "}"
  | ","
  | "?"
  | "."
  | "..."
  | "->"
  | "=>"
  | "="
  | ":"
  | "|"
  | "&"
  | "^"
  | "*"
  | "**"
  | "<"
  | ">"
  | "[]";

export type TokenKind =
  | Punctuation
  /** An identifier or reserved word, with its namespace if it has one. */
  | "word"
  /** `name!` or `name=`. */
  | "suffixed"
  /** `A::` with no name after it. */
  | "namespace"
  | "backquoted"
  | "operator"
  | "integer"
  | "string"
  | "symbol"
  | "variable"
  | "global"
  | "annotation"
  | "invalid"
  | "eof";

const SINGLE_CHARACTERS: readonly Punctuation[] = ["(", ")", "]", "{", "}", ",", "?", "|", "&", "^"];
const KIND_BY_CHARACTER = Array.from({ length: 128 }, (_, code) =>
  SINGLE_CHARACTERS.find((kind) => kind.charCodeAt(0) === code),
);

/** Operators that also have a meaning in types. */
const STRUCTURAL_OPERATORS: readonly Punctuation[] = ["*", "**", "<", ">", "[]"];

const OPERATOR_AT = new RegExp(OPERATOR, "y");
const INTEGER_AT = /[-+]?\d[\d_]*/y;
const VARIABLE_AT = new RegExp(`@@?${IDENTIFIER}`, "y");
const GLOBAL_AT = new RegExp(`\\$(?:${GLOBAL_NAME})`, "y");
const SYMBOL_AT = new RegExp(`:(?:@{0,2}${IDENTIFIER}[!?=]?|\\$(?:${GLOBAL_NAME})|${OPERATOR}|\`)`, "y");
const BACKQUOTED_AT = /`[^ :\0][^`\0]*`/y;
const ANNOTATION_AT = /%a(?:\{[^}\0]*\}|\([^)\0]*\)|\[[^\]\0]*\]|\|[^|\0]*\||<[^>\0]*>)/y;
const NON_ASCII = /[\x80-\uffff]/;
const QUOTED = /^(?::?["'`]|%a)/;

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const BANG = 33;
const HASH = 35;
const COLON = 58;
const EQUALS = 61;
const BYTE_ORDER_MARK = 0xfeff;

/** How much of an unexpected token a message shows. */
const SHOWN_LENGTH = 30;

export function isUpper(code: number): boolean {
  return code >= 65 && code <= 90;
}

function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || isUpper(code) || code === 95 || code > 127;
}

function isWordPart(code: number): boolean {
  return isWordStart(code) || (code >= 48 && code <= 57);
}

/** How many names outside ASCII some RBS text has without quotes. rbs 3 reads none. */
export function countBareNames(text: string): number {
  if (!NON_ASCII.test(text)) return 0;
  let count = 0;
  for (const lexer = new Lexer(text); !lexer.is("eof"); lexer.advance()) {
    if (NON_ASCII.test(lexer.value) && !QUOTED.test(lexer.value)) count++;
  }
  return count;
}

export class Lexer {
  /** The token that is next to be consumed. */
  kind: TokenKind = "eof";
  start = 0;
  end = 0;
  /** Where the last consumed token ended. */
  previousEnd = 0;
  startsLine = true;
  readonly comments: Comment[] = [];
  /** The comments from this index on are the block directly above the token. */
  attachedFrom = 0;

  constructor(readonly text: string) {
    if (text.charCodeAt(0) === BYTE_ORDER_MARK) this.end = 1;
    this.scan(true);
  }

  get value(): string {
    return this.text.slice(this.start, this.end);
  }

  advance(): void {
    this.previousEnd = this.end;
    this.scan(false);
  }

  /** Consumes the token and returns its text. */
  take(): string {
    const { value } = this;
    this.advance();
    return value;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  isWord(word: string): boolean {
    return (
      this.kind === "word" && this.end - this.start === word.length && this.text.startsWith(word, this.start)
    );
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.isWord(word) && this.accept("word");
  }

  expect(kind: Punctuation): void {
    if (!this.accept(kind)) this.expected(`\`${kind}\``);
  }

  /** Whether a sticky pattern matches directly after the token. */
  isFollowedBy(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.text);
  }

  expected(what: string): never {
    const shown = this.value.slice(0, SHOWN_LENGTH).replace(/\p{Cc}/gu, (control) => encodeURI(control));
    this.fail(`expected ${what}, found ${this.kind === "eof" ? "the end of the text" : `\`${shown}\``}`);
  }

  fail(reason: string, offset = this.start): never {
    throw new RbsSyntaxError(this.text, offset, reason);
  }

  private scan(atLineStart: boolean): void {
    const { text, comments } = this;
    let at = this.end;
    let lineIsBlank = atLineStart;
    this.startsLine = atLineStart;
    this.attachedFrom = comments.length;
    for (;;) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB || code === CARRIAGE_RETURN) {
        at++;
      } else if (code === LINE_FEED) {
        if (lineIsBlank) this.attachedFrom = comments.length;
        lineIsBlank = this.startsLine = true;
        at++;
      } else if (code === HASH) {
        at = this.scanComment(at);
        if (!this.startsLine) this.attachedFrom = comments.length;
        lineIsBlank = false;
      } else {
        this.start = at;
        this.end = at + 1;
        this.kind = isWordStart(code) ? this.scanWord(at) : (KIND_BY_CHARACTER[code] ?? this.scanOther());
        return;
      }
    }
  }

  private scanComment(start: number): number {
    const { text } = this;
    let end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    while (text.charCodeAt(end - 1) === CARRIAGE_RETURN) end--;
    this.comments.push({ start, end, text: text.slice(start + 1, end) });
    return end;
  }

  private scanWord(from: number): TokenKind {
    const { text } = this;
    let at = from;
    for (;;) {
      const first = text.charCodeAt(at);
      this.end = at;
      if (!isWordStart(first)) return "namespace";
      let code = first;
      while (isWordPart(code)) code = text.charCodeAt(++at);
      if (code === COLON && isUpper(first) && text.charCodeAt(at + 1) === COLON) {
        at += 2;
        continue;
      }
      const suffixed = code === BANG || code === EQUALS;
      this.end = suffixed ? at + 1 : at;
      return suffixed ? "suffixed" : "word";
    }
  }

  private scanOther(): TokenKind {
    const { text, start } = this;
    const next = text[start + 1];
    switch (text[start]) {
      case undefined:
        this.end = start;
        return "eof";
      case ":":
        if (next === " ") return ":";
        if (next === ":") return this.scanWord(start + 2);
        if (next === '"' || next === "'") return this.scanQuoted(start + 1, "symbol");
        return this.match(SYMBOL_AT) ? "symbol" : ":";
      case '"':
      case "'":
        return this.scanQuoted(start, "string");
      case "[":
        return next === "]" ? this.scanOperator() : "[";
      case "-":
        return next === ">" ? this.spelled("->") : this.scanOperator();
      case "=":
        if (next === ">") return this.spelled("=>");
        return this.match(OPERATOR_AT) ? "operator" : "=";
      case ".":
        return text.startsWith("...", start) ? this.spelled("...") : ".";
      case "@":
        return this.match(VARIABLE_AT) ? "variable" : "invalid";
      case "$":
        return this.match(GLOBAL_AT) ? "global" : "invalid";
      case "`":
        return this.match(BACKQUOTED_AT) ? "backquoted" : "operator";
      case "%":
        return this.match(ANNOTATION_AT) ? "annotation" : "operator";
      default:
        return this.scanOperator();
    }
  }

  private scanOperator(): TokenKind {
    if (this.match(INTEGER_AT)) return "integer";
    if (this.match(OPERATOR_AT)) {
      const { value } = this;
      return STRUCTURAL_OPERATORS.find((kind) => kind === value) ?? "operator";
    }
    return "invalid";
  }

  private scanQuoted(opening: number, kind: TokenKind): TokenKind {
    const { text } = this;
    for (let at = opening + 1; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === text[opening]) {
        this.end = at + 1;
        return kind;
      }
    }
    return "invalid";
  }

  private spelled(kind: Punctuation): TokenKind {
    this.end = this.start + kind.length;
    return kind;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }
}

/** Reads the names and types in the text of a YARD tag. */
import { joinLines, offsetIn } from "../../collect/comment-lines";
import type { Unreadable } from "../../diagnostics/annotations";
import type { Type, TypeParam } from "../../rbs/ast";
import { withDescribedNil } from "./descriptions";
import type { Tag } from "./tags";
import { readTypeList } from "./types";

interface Fields {
  /** Without `*`, `**`, `&`, colons and quotes. An anonymous parameter keeps its sign. */
  name: string | undefined;
  /** Absent where the tag gives none. */
  type: Type | Unreadable | undefined;
  /** What follows both. */
  rest: string;
}

const WORD = /\s*([^\s[]+)/y;
const BRACKET = /\s*\[(?!\s*\])/y;
/** YARD takes any bracket, but the others often open prose or a link. */
const OTHER_BRACKET = /[ \t]*(?:<(?=[A-Z:#])(?![^>]*<\/)|\{(?=[A-Z][^}#.]*\}\s*$))/y;
/** These hold a type only if they read as one. */
const PARENTHESIS = /[ \t]*\((?=[A-Z:#]|(?:nil|true|false|self|void)\b)(?!Optional|Required|Default)/y;
const LEADING_BRACE = /[ \t]*\{(?=[A-Z][^}#.]*\}\s+[a-z_])/y;

class FieldReader {
  private readonly text: string;
  private index = 0;

  constructor(private readonly tag: Tag) {
    this.text = tag.body.length === 0 ? tag.head.text : joinLines([tag.head, ...tag.body]);
  }

  word(): string | undefined {
    return this.take(WORD)?.[1];
  }

  type(doubtful: readonly RegExp[] = [PARENTHESIS]): Type | Unreadable | undefined {
    const before = this.index;
    const isCertain = this.take(BRACKET) ?? this.take(OTHER_BRACKET);
    if (!isCertain && !doubtful.some((bracket) => this.take(bracket))) return undefined;
    const start = this.index - 1;
    const { type, end } = readTypeList(this.text, start);
    this.index = isCertain || type.kind !== "unreadable" ? end : before;
    if (type.kind !== "unreadable") return type;
    if (!isCertain) return undefined;
    return { ...type, at: offsetIn([this.tag.head, ...this.tag.body], type.at) };
  }

  /** YARD takes `[Type] name` and `name [Type]`. */
  namedType(afterName?: readonly RegExp[]): Fields {
    const before = this.type([PARENTHESIS, LEADING_BRACE]);
    const word = this.word();
    const type = this.asDescribed(before ?? this.type(afterName));
    return { name: word && plainName(word), type, rest: this.text.slice(this.index) };
  }

  /** Authors often leave `nil` to the description, as in `[String] the name, or nil if there is none`. */
  asDescribed(type: Fields["type"]): Fields["type"] {
    if (!type || type.kind === "unreadable" || !this.text.includes("nil", this.index)) return type;
    return withDescribedNil(type, this.text.slice(this.index));
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text);
    if (match) this.index = pattern.lastIndex;
    return match;
  }
}

function plainName(word: string): string {
  return /^[*&:+`'"]*([\p{L}\p{N}_]+[?!]?)[:,.+`'"]*$/u.exec(word)?.[1] ?? word;
}

/** Of `@return [Type] text`. */
export function readType(tag: Tag): Type | Unreadable | undefined {
  const reader = new FieldReader(tag);
  return reader.asDescribed(reader.type());
}

/** Of `@param` and `@yieldparam`. */
export function readNamedType(tag: Tag): Fields {
  return new FieldReader(tag).namedType();
}

/** Of `@option hash [Type] :key (default) text`. */
export function readOption(tag: Tag): Fields & { hash: string | undefined; nilByDefault: boolean } {
  const reader = new FieldReader(tag);
  const hash = reader.word();
  // Parentheses after the key hold its default.
  const fields = reader.namedType([]);
  return { ...fields, hash: hash && plainName(hash), nilByDefault: /^\s*\(\s*nil\s*\)/.test(fields.rest) };
}

/** Of `@yield [a, b] text`, with their signs. Absent where the brackets hold anything but names. */
export function readYieldedNames({ head }: Tag): string[] | undefined {
  const list = /^\s*\[([^\]]*)\]/.exec(head.text)?.[1]?.trim();
  if (list === undefined) return undefined;
  const names = list === "" ? [] : list.split(",").map((name) => name.trim());
  return names.every((name) => /^\*?[a-z_]\w*$/.test(name)) ? names : undefined;
}

/** Of Solargraph's `@generic T`. */
export function readTypeParams(tags: readonly Tag[]): TypeParam[] {
  const names = tags.flatMap(
    ({ name, head }) => (name === "generic" && /^\s*([A-Z]\w*)/.exec(head.text)?.[1]) || [],
  );
  return [...new Set(names)].map((name) => ({ name }));
}

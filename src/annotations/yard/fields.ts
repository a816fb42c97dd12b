/** Reads the names and types in the text of a YARD tag. */
import type { Type } from "../../rbs/ast";
import { joinLines, offsetIn, type Unreadable } from "../lines";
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
/** YARD takes any bracket, but a `(` or `{` mostly opens prose or a link. */
const OTHER_BRACKET = /[ \t]*(?:<(?=[A-Z:#])(?![^>]*<\/)|\{(?=[A-Z][^}#.]*\}\s*$))/y;

class FieldReader {
  private readonly text: string;
  private index = 0;

  constructor(private readonly tag: Tag) {
    this.text = tag.body.length === 0 ? tag.head.text : joinLines([tag.head, ...tag.body]);
  }

  word(): string | undefined {
    return this.take(WORD)?.[1];
  }

  type(): Type | Unreadable | undefined {
    if (!this.take(BRACKET) && !this.take(OTHER_BRACKET)) return undefined;
    const start = this.index - 1;
    const { type, end } = readTypeList(this.text, start);
    this.index = end;
    if (type.kind !== "unreadable") return type;
    return { ...type, at: offsetIn([this.tag.head, ...this.tag.body], type.at) };
  }

  /** YARD takes `[Type] name` and `name [Type]`. */
  namedType(): Fields {
    const before = this.type();
    const word = this.word();
    return { name: word && plainName(word), type: before ?? this.type(), rest: this.text.slice(this.index) };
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
  return new FieldReader(tag).type();
}

/** Of `@param` and `@yieldparam`. */
export function readNamedType(tag: Tag): Fields {
  return new FieldReader(tag).namedType();
}

/** Of `@option hash [Type] :key (default) text`. */
export function readOption(tag: Tag): Fields & { hash: string | undefined; nilByDefault: boolean } {
  const reader = new FieldReader(tag);
  const hash = reader.word();
  const fields = reader.namedType();
  return { ...fields, hash: hash && plainName(hash), nilByDefault: /^\s*\(\s*nil\s*\)/.test(fields.rest) };
}

/** Of `@yield [a, b] text`, with their signs. Absent where the brackets hold anything but names. */
export function readYieldedNames({ head }: Tag): string[] | undefined {
  const list = /^\s*\[([^\]]*)\]/.exec(head.text)?.[1]?.trim();
  if (list === undefined) return undefined;
  const names = list === "" ? [] : list.split(",").map((name) => name.trim());
  return names.every((name) => /^\*?[a-z_]\w*$/.test(name)) ? names : undefined;
}

/** Hands parts of an annotation to the RBS parser, and places its complaints in the Ruby file. */
import { joinLines, offsetIn } from "../../collect/comment-lines";
import type { Unreadable } from "../../diagnostics/annotations";
import { RbsSyntaxError } from "../../rbs/parser";
import type { Paragraph } from "./paragraphs";

/** The `--` that opens a description, where it stands outside a string. */
const STRING_OR_DASHES = /"(?:[^"\\]|\\.)*"|'[^'\n]*'|(?<!\S)--/g;

export class AnnotationSource {
  /** Without the description. */
  readonly text: string;
  readonly description: string;

  constructor(private readonly paragraph: Paragraph) {
    const whole = joinLines(paragraph.lines);
    const dashes = paragraph.marker === "@rbs!" ? undefined : findDashes(whole);
    this.text = whole.slice(0, dashes);
    this.description = dashes === undefined ? "" : whole.slice(dashes + 2).trim();
  }

  /** Parses the text from `start` on, with `prefix` before it. */
  parse<T>(start: number, prefix: string, parser: (text: string) => T | Unreadable): T | Unreadable {
    try {
      return parser(prefix + this.text.slice(start));
    } catch (error) {
      if (!(error instanceof RbsSyntaxError)) throw error;
      return this.unreadable(start + error.offset - prefix.length, error.reason);
    }
  }

  unreadable(index: number, reason: string): Unreadable {
    return { kind: "unreadable", at: offsetIn(this.paragraph.lines, index), reason };
  }
}

function findDashes(text: string): number | undefined {
  if (!text.includes("--")) return undefined;
  for (const match of text.matchAll(STRING_OR_DASHES)) if (match[0] === "--") return match.index;
  return undefined;
}

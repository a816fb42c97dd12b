/** What the two dialects that we write have in common. */
import type { Comments } from "../../collect/facts";
import type { CommentStyle } from "../../emit/comment-style";
import { type Description, fit } from "../../rbs/layout";
import { isDirective } from "./directives";
import { disablesInline, paragraphsOf, trailingParagraph } from "./paragraphs";

const OPENING = "#: ";

export const EXISTING_ANNOTATIONS: Pick<CommentStyle, "isDisabledIn" | "isAnnotated"> = {
  isDisabledIn: disablesInline,
  isAnnotated: ({ above, trailing }: Comments) =>
    trailingParagraph(trailing) !== undefined || !paragraphsOf(above).every(isDirective),
};

/** One `#:` annotation. Where it wraps, each further line starts with `continuation`, which is as wide as `#: `. */
export function wrapped(describe: Description, continuation: string, width: number): string[] {
  return fit("", describe, "", { printWidth: width - OPENING.length })
    .split("\n")
    .map((line, index) => (index === 0 ? OPENING : continuation) + line);
}

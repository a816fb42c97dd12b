/** Takes inline annotations out of a doc comment, since the signature below it now says the same. */
import { isBlank } from "../../collect/comment-lines";
import { isDirective } from "./directives";
import { type Paragraph, paragraphsOf } from "./paragraphs";
import { AnnotationSource } from "./source";

/** What an annotation says after its `--` is prose, and stays. */
export function withoutAnnotations(doc: readonly string[]): readonly string[] {
  if (!doc.some(mayOpenParagraph)) return doc;
  const paragraphs = paragraphsOf(doc.map((text) => ({ text, at: 0 })));
  if (paragraphs.length === 0) return doc;
  let next = 0;
  const kept = paragraphs.flatMap((paragraph) => {
    const before = doc.slice(next, paragraph.first);
    next = paragraph.first + paragraph.lines.length;
    return [...before, ...proseOf(paragraph)];
  });
  const lines = [...kept, ...doc.slice(next)];
  const end = lines.findLastIndex((text) => !isBlank(text)) + 1;
  return lines.slice(0, end).filter((text, index) => !isBlank(text) || !isBlank(lines[index - 1] ?? ""));
}

function mayOpenParagraph(text: string): boolean {
  return /^(?::|[ \t]*@rbs)/.test(text);
}

function proseOf(paragraph: Paragraph): string[] {
  if (isDirective(paragraph)) return [];
  const { text, description } = new AnnotationSource(paragraph);
  if (description === "") return [];
  const label = paragraph.marker === "@rbs" ? /^\s*([*&\w\P{ASCII}]+)\s*:/u.exec(text)?.[1] : undefined;
  return ` ${label === undefined ? "" : `${label}: `}${description}`.split("\n");
}

/** Gathers the inline annotations of one definition. */
import { type Annotation, readAnnotation, type Subject } from "../../annotations/inline/annotations";
import { disablesInline, paragraphsOf, trailingParagraph } from "../../annotations/inline/paragraphs";
import type { Comments, Site } from "../../collect/facts";
import { misplacedAnnotation } from "../../diagnostics/annotations";
import type { Resolver } from "./resolver";
import { settingAt } from "./settings";

export type Commented = Site & { comments: Comments };

export interface InlineComments {
  annotations: readonly Annotation[];
  /** An annotation that may have been one of several method types could not be read. */
  lostOverload: boolean;
}

const NONE: InlineComments = { annotations: [], lostOverload: false };

const APPLICABLE: Record<Subject, readonly Annotation["kind"][]> = {
  module: ["generic", "inherits", "moduleSelf", "arguments", "annotations"],
  method: ["overloads", "param", "block", "return", "type", "annotations"],
  value: ["type", "return", "arguments", "moduleAlias", "annotations"],
};

const SUBJECTS: Record<Subject, string> = {
  module: "a class or module",
  method: "a method",
  value: "an attribute, constant, variable or mixin",
};

export function readInline(resolver: Resolver, site: Commented, subject: Subject): InlineComments {
  const { comments } = site;
  if (comments.isProse && !comments.trailing) return NONE;
  const above = paragraphsOf(comments.above);
  const trailing = trailingParagraph(comments.trailing);
  if ((above.length === 0 && !trailing) || disablesInline(site.file)) return NONE;
  const annotations: Annotation[] = [];
  let lostOverload = false;
  for (const paragraph of trailing ? [trailing, ...above] : above) {
    const annotation = readAnnotation(paragraph, subject);
    if (!annotation) continue;
    const setting = settingAt(site, "inline", undefined, annotation.at);
    if (annotation.kind === "unreadable") {
      resolver.answer(annotation, setting);
      lostOverload ||= paragraph.lines.some(({ text }) => text.includes("->"));
    } else if (APPLICABLE[subject].includes(annotation.kind)) annotations.push(annotation);
    else resolver.warn(setting, misplacedAnnotation(SUBJECTS[subject]));
  }
  return { annotations, lostOverload };
}

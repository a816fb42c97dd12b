/** Gathers the inline annotations of one definition. */
import { commentBeyondGap, hasMagicComment } from "../../collect/comments";
import { misplacedAnnotation } from "../../diagnostics/annotations";
import type { Decorated, ValueFact } from "../../merge/annotate/dialect";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { type Commented, typeSiteAt } from "../../merge/annotate/type-site";
import type { Type } from "../../rbs/ast";
import { NIL } from "../../rbs/types";
import { type Annotated, type InlineAnnotation, readAnnotation } from "./annotations";
import { isDirective } from "./directives";
import { disablesInline, type Paragraph, paragraphsOf, trailingParagraph } from "./paragraphs";

export interface InlineComments {
  annotations: readonly InlineAnnotation[];
  /** An annotation that may have been one of several method types could not be read. */
  lostOverload: boolean;
}

const NONE: InlineComments = { annotations: [], lostOverload: false };

const APPLICABLE: Record<Annotated, readonly InlineAnnotation["kind"][]> = {
  module: ["generic", "inherits", "moduleSelf", "arguments", "annotations"],
  method: ["overloads", "param", "block", "return", "type", "annotations"],
  value: ["type", "return", "arguments", "moduleAlias", "annotations"],
};

const SUBJECTS: Record<Annotated, string> = {
  module: "a class or module",
  method: "a method",
  value: "an attribute, constant, variable or mixin",
};

/** `member` is given the RBS annotations, written as `@rbs %a{…}`. */
export function readInline(
  resolver: TypeResolver,
  site: Commented & { statedBy?: string },
  subject: Annotated,
  member?: Decorated,
): InlineComments {
  const { comments } = site;
  const near = comments.isProse ? [] : paragraphsOf(comments.above);
  const above = near.some(({ marker }) => marker === ":") ? near : [...detachedParagraphs(site), ...near];
  const trailing = trailingParagraph(comments.trailing);
  if ((above.length === 0 && !trailing) || disablesInline(site.file)) return NONE;
  const annotations: InlineAnnotation[] = [];
  let lostOverload = false;
  for (const paragraph of trailing ? [trailing, ...above] : above) {
    const annotation = readAnnotation(paragraph, subject);
    if (!annotation) continue;
    // An attribute that a directive states shares its comment with the method below.
    if (
      site.statedBy &&
      subject === "value" &&
      annotation.kind === "unreadable" &&
      readAnnotation(paragraph, "method")?.kind === "overloads"
    )
      continue;
    const where = typeSiteAt(site, "inline", undefined, annotation.at);
    if (annotation.kind === "unreadable") {
      resolver.answer(annotation, where);
      lostOverload ||= paragraph.lines.some(({ text }) => text.includes("->"));
    } else if (APPLICABLE[subject].includes(annotation.kind)) annotations.push(annotation);
    else resolver.warn(where, misplacedAnnotation(SUBJECTS[subject]));
  }
  const added = annotations.flatMap((each) => (each.kind === "annotations" ? each.annotations : []));
  if (member && added.length > 0) member.annotations = [...new Set([...member.annotations, ...added])];
  return { annotations, lostOverload };
}

/** Sorbet lets blank lines and other comments stand between a `#:` and its definition. */
function detachedParagraphs(site: Commented): readonly Paragraph[] {
  const { file, comments } = site;
  if (!hasMagicComment(file, "typed") || ("kind" in site && site.kind === "variable")) return [];
  let { lines } = commentBeyondGap(file, (comments.above[0]?.at ?? site.at + 1) - 1);
  for (let [first] = lines; first; [first] = lines = commentBeyondGap(file, first.at - 1).lines) {
    const found = paragraphsOf(lines).filter(
      (paragraph) => paragraph.marker === ":" && !isDirective(paragraph),
    );
    if (found.length > 0) return found;
  }
  return [];
}

/** After `@a, @b = pair`, a type is that of the whole right side. Inference takes nested targets apart. */
export function shareOf(fact: ValueFact, type: Type): Type | undefined {
  if (fact.kind !== "variable" && fact.kind !== "constant") return type;
  const written = /^[(*]*[@$\w\P{ASCII}:.]+\s*,[^=#]*(?==)/u.exec(
    fact.file.text.slice(fact.at, fact.comments.trailing?.at),
  )?.[0];
  if (written === undefined) return type;
  const targets = written.split(",").map((target) => target.trim());
  const index = targets.indexOf(fact.kind === "variable" ? fact.name : fact.path);
  const isPlain = index >= 0 && !/[(*]/.test(targets.slice(0, index).join());
  return isPlain && type.kind === "tuple" ? (type.types[index] ?? NIL) : undefined;
}

import type { Annotation } from "../../annotations/inline/annotations";
import type { PlacedTag } from "./yard-comments";

/** Adds the RBS annotations that `@rbs %a{…}` and `@deprecated` ask for. */
export function decorate(
  model: { annotations: readonly string[] },
  inline: readonly Annotation[],
  tags: readonly PlacedTag[],
): void {
  if (inline.length === 0 && tags.length === 0) return;
  const added = inline.flatMap((annotation) =>
    annotation.kind === "annotations" ? annotation.annotations : [],
  );
  const isDeprecated = tags.some(({ tag }) => tag.name === "deprecated");
  if (isDeprecated && !added.some((text) => text.startsWith("deprecated"))) added.push("deprecated");
  if (added.length > 0) model.annotations = [...new Set([...model.annotations, ...added])];
}

/**
 *     # @!parse
 *     #   # @return [String]       ->    def title: () -> String
 *     #   def title; end
 */
import { visitBody } from "../../collect/bodies";
import { movedTo } from "../../collect/comments";
import {
  addFact,
  type Context,
  derive,
  newActivation,
  newSection,
  report,
  type Run,
} from "../../collect/context";
import type { Fact } from "../../collect/facts";
import { unreadableAnnotation } from "../../diagnostics/annotations";
import { parseRuby } from "../../ruby/parse";
import { outdent, type Tag } from "./tags";

const PARSED_PATH = "(@!parse)";

export function collectParsed(tag: Tag, context: Context): void {
  const [, language = "ruby", head = ""] = /^\s*(?:\[(\w+)\])?(.*)/s.exec(tag.head.text) ?? [];
  if (language !== "ruby" || context.file.path === PARSED_PATH) return;
  const content = [head, ...outdent(tag.body).map(({ text }) => text)].join("\n");
  const { file, body } = parseRuby({ path: PARSED_PATH, content });
  if (!body) return report(context, tag.at, unreadableAnnotation("yard", "expected Ruby code"));
  const run: Run = { ...context.run, facts: [], knowledge: undefined, dry: false };
  const origin = { ...(context.origin ?? { file: context.file, at: tag.at }), comments: undefined };
  const definee = { owner: context.owner, side: context.side };
  const section = newSection();
  visitBody(
    body,
    derive(context, { run, file, origin, definee, section, frame: newActivation() }),
    0,
    content.length,
  );

  const defined = new Set(
    run.facts.flatMap((fact) => (fact.kind === "method" || fact.kind === "attribute" ? fact.name : [])),
  );
  for (const fact of run.facts) {
    const stated = asStated(fact, defined);
    if (stated) addFact(context, stated);
  }
}

/** The code never runs: its bodies and values are placeholders, and it cannot change the real code's methods. */
function asStated(fact: Fact, defined: ReadonlySet<string>): Fact | undefined {
  if (fact.kind === "change") return defined.has(fact.name) ? fact : undefined;
  if (!("comments" in fact)) return undefined;
  // Offsets into the parsed text mean nothing in the file, so warnings point at the directive.
  const comments = movedTo(fact.at, fact.comments);
  switch (fact.kind) {
    case "method":
      return { ...fact, comments, statedBy: "yard", generated: true, sigs: [], body: undefined };
    case "attribute":
      return { ...fact, comments, statedBy: "yard", generated: true, sigs: [], variable: undefined };
    case "constant":
      return { ...fact, comments, value: undefined };
    case "opening":
    case "mixin":
    case "alias":
      return { ...fact, comments };
    default:
      return undefined;
  }
}

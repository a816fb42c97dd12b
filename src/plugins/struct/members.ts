/**
 *     Coord = Data.define(:lat)        class Coord < Data
 *                                        attr_reader lat: untyped
 *                                      end
 *
 * `new`, `to_h` and the like need the members' types, so methods.ts adds them later.
 */
import { lineIndexAt } from "../../text/source";
import { NO_COMMENTS } from "../../collect/comments";
import { addFact, commentsAt, siteAt } from "../../collect/context";
import type { Comments } from "../../collect/facts";
import { textOf, truthOf, DYNAMIC } from "../../collect/static-values";
import { MethodMaker } from "../../collect/macros/generate";
import { type Handler, type MacroCall, namesIn, splitOptions } from "../../collect/macros/invocation";

export const defineMembers =
  (of: "data" | "struct"): Handler =>
  (call) => {
    const { context, node } = call;
    const { positional, options } = splitOptions(call);
    // A leading string names a class under `Struct`.
    const listed = of === "struct" && positional[0]?.kind === "string" ? positional.slice(1) : positional;
    const members = [...new Set(namesIn(listed, call))];
    if (listed.every((member) => textOf(member) !== undefined)) {
      const given = options.get("keyword_init");
      const keywordInit = given && given.kind !== "nil" ? truthOf(given) : undefined;
      addFact(context, {
        kind: "fields",
        ...siteAt(context, node.at),
        names: members,
        readOnly: of === "data",
        keywordInit,
      });
    }
    const comments = commentsByMember(call);
    for (const name of members) {
      new MethodMaker(call).attribute(name, of === "data" ? "reader" : "accessor", {
        comments: comments.get(name) ?? NO_COMMENTS,
      });
    }
    return DYNAMIC;
  };

/** Only a member that has a line to itself can have comments. */
function commentsByMember({ node, context }: MacroCall): Map<string, Comments> {
  const { file } = context;
  const comments = new Map<string, Comments>();
  for (const member of node.args) {
    if (member.kind !== "symbol") continue;
    const lineStart = file.lineStarts[lineIndexAt(file, member.at)] ?? 0;
    if (/^\s*:$/.test(file.text.slice(lineStart, member.at)))
      comments.set(member.value, commentsAt(context, lineStart, member.at));
  }
  return comments;
}

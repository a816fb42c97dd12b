/**
 *     # @rbs @size: Integer            @size: Integer
 *     # @rbs!                    ->    type id = Integer
 *     #   type id = Integer            def find: (id) -> self
 *     #   def find: (id) -> self
 */
import { visitBody } from "../../collect/bodies";
import { NO_COMMENTS } from "../../collect/comments";
import { addFact, type Context, derive, inside, report, siteAt } from "../../collect/context";
import type { CommentLine, Comments, Scope } from "../../collect/facts";
import { addEmbedded, statedCallable, statedMethod } from "../../collect/stated";
import { unreadableAnnotation } from "../../diagnostics/annotations";
import type { ClassDeclaration, Member, ModuleDeclaration, Side, Visibility } from "../../rbs/ast";
import type { Expr } from "../../ruby/ast";
import { readDirective } from "./directives";
import { disablesInline, paragraphsOf } from "./paragraphs";

/** True means that the statement below is skipped, or has been visited here. */
export function collectInlineDirectives(
  lines: readonly CommentLine[],
  context: Context,
  attachedTo: Expr | undefined,
): boolean {
  const paragraphs = paragraphsOf(lines);
  if (paragraphs.length === 0 || disablesInline(context.file)) return false;
  let handled = false;
  for (const paragraph of paragraphs) {
    const directive = readDirective(paragraph);
    if (directive?.kind === "unreadable") {
      report(context, directive.at, unreadableAnnotation("inline", directive.reason));
    } else if (directive?.kind === "members") {
      collectMembers(directive.members, context, paragraph.at);
    } else if (directive?.kind === "skip") {
      handled = true;
    } else if (directive?.kind === "opening" && !handled) {
      const block = attachedTo?.kind === "call" ? attachedTo.block : undefined;
      if (block?.kind !== "block") continue;
      const inner = open(directive.declaration, context, paragraph.at, { above: lines, trailing: undefined });
      visitBody(block.body, inner, block.at, block.end);
      handled = true;
    }
  }
  // A `sig` belongs to the definition that is skipped, and must not pass to the next one.
  if (handled && attachedTo) context.section.sigs.length = 0;
  return handled && attachedTo !== undefined;
}

function open(
  declaration: ClassDeclaration | ModuleDeclaration,
  context: Context,
  at: number,
  comments: Comments,
): Context {
  const owner: Scope = { kind: declaration.kind, path: declaration.name, parent: context.nesting };
  addFact(context, {
    kind: "opening",
    ...siteAt(context, at),
    owner,
    side: "instance",
    superclass: declaration.kind === "class" ? declaration.superclass : undefined,
    selfTypes: declaration.kind === "module" ? declaration.selfTypes : undefined,
    typeParams: declaration.typeParams,
    statedBy: "inline",
    comments,
  });
  return derive(inside(context, { owner, side: "instance" }), { nesting: owner });
}

function collectMembers(members: readonly Member[], context: Context, at: number): void {
  let section = context.section.visibility;
  for (const member of members) {
    if (member.kind === "section") section = member.visibility;
    else collectMember(member, context, at, section);
  }
}

function collectMember(member: Member, context: Context, at: number, section: Visibility): void {
  const site = siteAt(context, at);
  const above = member.comment?.map((text) => ({ text, at }));
  const comments = above ? { above, trailing: undefined } : NO_COMMENTS;
  const sideOf = (written: Side | "both"): Side => (written === "singleton" ? written : context.side);
  const visibilityOf = (side: Side | "both", written: Visibility | undefined): Visibility =>
    written ?? (side === "instance" ? section : "public");
  switch (member.kind) {
    case "method":
      return addFact(context, {
        ...statedMethod(context, at, member.name, "inline"),
        side: sideOf(member.side),
        visibility: visibilityOf(member.side, member.visibility),
        moduleFunction: member.side === "both",
        overloads: member.overloads,
        comments,
      });
    case "attribute":
      return addFact(context, {
        kind: "attribute",
        ...statedCallable(context, at, member.name, "inline"),
        side: sideOf(member.side),
        visibility: visibilityOf(member.side, member.visibility),
        access: member.access,
        variable: member.variable === null ? undefined : (member.variable ?? `@${member.name}`),
        type: member.type,
        comments,
      });
    case "alias": {
      const { name, target } = member;
      return addFact(context, { kind: "alias", ...site, side: sideOf(member.side), name, target, comments });
    }
    case "mixin":
      return addFact(context, {
        kind: "mixin",
        ...site,
        statedBy: "inline",
        how: member.how,
        module: member.module,
        comments,
      });
    case "variable":
    case "constant": {
      const { name, type } = member;
      const stated = { ...site, statedBy: "inline" as const, value: undefined, type, comments };
      if (member.kind === "constant" && !name.startsWith("$")) {
        return addFact(context, { kind: "constant", ...stated, path: name });
      }
      const side = member.kind === "variable" ? sideOf(member.side) : "instance";
      return addFact(context, { kind: "variable", ...stated, side, name });
    }
    case "moduleAlias": {
      const value: Expr = { kind: "constant", path: member.target, base: undefined, at };
      return addFact(context, { kind: "constant", ...site, path: member.name, value, comments });
    }
    case "class":
    case "module":
      return collectMembers(member.members, open(member, context, at, comments), at);
    case "typeAlias":
    case "interface":
      return addEmbedded(context, at, member, "inline");
    case "section":
      return;
  }
}

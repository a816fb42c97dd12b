/** Changes to a document, in that file's own indentation and line ends. */
import type { Member, Visibility } from "../rbs/ast";
import type { PrintOptions } from "../rbs/layout";
import { countBareNames } from "../rbs/lexer";
import { isOpening } from "../rbs/members";
import type { RbsVersion } from "../rbs/names";
import { printAnnotations, printComment, printMember, staysTogether } from "../rbs/printer";
import { printSignature } from "../rbs/signature-printer";
import { absoluteName, type Body, emptyBody, indentationOf, link, type Piece } from "./document";

/** Adds a member after `previous`, or first. A class or module comes without members. */
export function insert(body: Body, previous: Piece | undefined, member: Member, style: PrintOptions): Piece {
  const { document, indent, owner } = body;
  const { lineEnd } = document;
  const gap = (above: Member | undefined, below: Member | undefined): string =>
    above && below && staysTogether(above, below) ? lineEnd : lineEnd + lineEnd;

  const section: Visibility = member.kind === "section" ? member.visibility : (previous?.section ?? "public");
  const before = previous ? gap(previous.member, member) + indent : owner ? lineEnd + indent : "";
  const piece = link(body, previous, { section, before, code: "" });
  setCode(piece, member, style);
  setComment(piece, member.comment ?? []);
  if (isOpening(member)) {
    const nesting = [absoluteName(member.name, body), ...body.nesting];
    piece.body = emptyBody(document, piece, nesting, indent + document.indentUnit, "");
    piece.body.closing = lineEnd + indent;
  }

  const { next } = piece;
  if (next) {
    const wanted = gap(member, next.member);
    if (lineBreaksIn(next.before) < lineBreaksIn(wanted)) next.before = wanted + indentationOf(next);
  } else endLastLine(body);
  return piece;
}

/** A member that already needs rbs 4 keeps its spelling. */
export function versionFor(piece: Piece, { rbsVersion }: PrintOptions): RbsVersion {
  return rbsVersion === 4 || countBareNames(piece.code) > 0 ? 4 : 3;
}

/** Rewrites a member's annotations and signature, or a class's header. Its comments stay. */
export function setCode(piece: Piece, member: Member, style: PrintOptions): void {
  const { indentUnit } = piece.parent.document;
  const indent = indentationOf(piece);
  const useTabs = indentUnit.includes("\t");
  const rbsVersion = versionFor(piece, style);
  const options = {
    printWidth: style.printWidth,
    rbsVersion,
    indent,
    useTabs,
    tabWidth: useTabs ? undefined : indentUnit.length,
  };
  const code = isOpening(member)
    ? printAnnotations(member, indent) + printSignature(member, options)
    : printMember({ ...member, comment: undefined }, options);
  piece.code = asWritten(piece, code);
  piece.member = member;
}

export function setComment(piece: Piece, lines: readonly string[]): void {
  const { document, owner } = piece.parent;
  const indent = indentationOf(piece);
  const comment = asWritten(piece, printComment(lines, indent) + indent);
  const startsLine = piece.before.includes("\n") || (!owner && !piece.previous);
  if (comment && !startsLine) piece.before = document.lineEnd + indent;
  piece.comment = comment;
  if (piece.member) piece.member = { ...piece.member, comment: lines };
}

/** Takes a piece out, and with it the narrower of the two gaps around it. */
export function remove(piece: Piece): void {
  const { parent, previous, next, before } = piece;
  parent.document.edited = true;
  if (previous) previous.next = next;
  else parent.first = next;
  if (!next) {
    parent.last = previous;
    // Otherwise `end` could land on the line of a comment or of a bare `private`.
    if (before.includes("\n")) endLastLine(parent);
    return;
  }
  next.previous = previous;
  if (previous && lineBreaksIn(next.before) >= lineBreaksIn(before)) return;
  next.before =
    before.includes("\n") && next.before.includes("\n")
      ? before.replace(/[^\n]*$/, "") + indentationOf(next)
      : before;
  // A comment must start its line to stay attached.
  if (parent.owner && !next.before.includes("\n")) next.before = parent.document.lineEnd + parent.indent;
}

function endLastLine(body: Body): void {
  if (!body.closing.includes("\n"))
    body.closing = body.document.lineEnd + (body.owner ? indentationOf(body.owner) : "");
}

function asWritten(piece: Piece, printed: string): string {
  const { document } = piece.parent;
  document.edited = true;
  const text = printed.trimStart();
  return document.lineEnd === "\n" ? text : text.replace(/\r?\n/g, document.lineEnd);
}

function lineBreaksIn(space: string): number {
  return space.split("\n").length - 1;
}

/**
 * A signature file cut into pieces that, put together, give its text back byte for byte.
 * An edit replaces, removes or adds pieces, so it cannot disturb the others.
 */
import type {
  ClassDeclaration,
  Comment,
  Member,
  ModuleDeclaration,
  RbsFile,
  UseDirective,
  Visibility,
} from "../rbs/ast";
import { isOpening } from "../rbs/members";
import { parseRbs, RbsSyntaxError } from "../rbs/parser";
import { indentAt, spanOf, startsLine } from "../rbs/spans";
import { positionOf, type SourceFile, sourceFile } from "../text/source";

/** A member with its comments, or one line of a comment that belongs to none. */
export interface Piece {
  readonly parent: Body;
  previous: Piece | undefined;
  next: Piece | undefined;
  /** Absent for a loose comment or a directive. */
  member: Member | undefined;
  /** The visibility section that it stands in, or starts. */
  readonly section: Visibility;
  /** Where the member started in the text as it was read. Absent for one that has been added. */
  offset: number | undefined;
  /** The white space before it. */
  before: string;
  /** The comment above, and the white space after that. */
  comment: string;
  /** Of a class or module, only up to the end of its header. */
  code: string;
  body: Body | undefined;
  /** The comment that ends its last line, and the white space before that. */
  trailing: string;
  /** A comment that the tree does not hold stands somewhere inside `code`. */
  hasInnerComment: boolean;
}

/** What a file, class or module holds. */
export interface Body {
  readonly document: Document;
  /** Absent at the top of a file. */
  readonly owner: Piece | undefined;
  /** The absolute names of the modules around its members, innermost first. */
  readonly nesting: readonly string[];
  /** Of its members. */
  readonly indent: string;
  /** The comment that ends the header's line, and the white space before that. */
  readonly opening: string;
  first: Piece | undefined;
  last: Piece | undefined;
  /** The white space after the last piece. */
  closing: string;
}

const DEFAULT_INDENT = "  ";

/** Under `--watch` the same text gives the same tree, and most files are never edited. */
const DOCUMENTS = new WeakMap<RbsFile, Document>();

/** Throws `RbsSyntaxError`. */
export function openDocument(path: string, text: string, parse: typeof parseRbs = parseRbs): Document {
  const file = parse(text);
  const known = DOCUMENTS.get(file);
  const document = known?.path === path && !known.edited ? known : new Document(path, text, file);
  DOCUMENTS.set(file, document);
  return document;
}

/** Absent where the text does not parse. */
export function parsedDocument(path: string, text: string): Document | undefined {
  try {
    return new Document(path, text);
  } catch (cause) {
    if (cause instanceof RbsSyntaxError) return undefined;
    throw cause;
  }
}

export class Document {
  readonly root: Body;
  readonly lineEnd: string;
  /** One level of indentation, as this file has it. */
  readonly indentUnit: string;
  edited = false;
  private nextComment = 0;
  private source: SourceFile | undefined = undefined;

  /** Throws `RbsSyntaxError`. */
  constructor(
    readonly path: string,
    readonly text: string,
    readonly file: RbsFile = parseRbs(text),
  ) {
    this.lineEnd = /\r?\n/.exec(text)?.[0] ?? "\n";
    this.indentUnit = /^([ \t]+)[^\s#]/m.exec(text)?.[1] ?? DEFAULT_INDENT;
    this.root = emptyBody(this, undefined, [], "", "");
    this.fill(this.root, [...this.file.directives, ...this.file.declarations], 0, text.length);
  }

  render(): string {
    return this.edited ? render(this.root) : this.text;
  }

  /** Of an offset into the text as it was read. Both from 1. */
  positionOf(offset: number): { line: number; column: number } {
    this.source ??= sourceFile(this.path, this.text);
    return positionOf({ file: this.source, at: offset });
  }

  private fill(body: Body, members: readonly (Member | UseDirective)[], start: number, end: number): void {
    const { text } = this;
    let at = start;
    let section: Visibility = "public";
    const append = (from: number, to: number): Piece => {
      const piece = link(body, body.last, {
        section,
        before: text.slice(at, from),
        code: text.slice(from, to),
      });
      at = to;
      return piece;
    };
    const appendComments = (before: number): void => {
      for (const comment of this.takeComments(before)) append(comment.start, comment.end);
    };

    for (const [index, member] of members.entries()) {
      const span = spanOf(member);
      const from = member.commentSpan?.start ?? span.start;
      const inner = isOpening(member) ? member.bodySpan : undefined;
      appendComments(from);
      if (member.kind === "section") section = member.visibility;
      const piece = append(from, span.end);
      this.takeComments(span.start);
      piece.member = member.kind === "use" ? undefined : member;
      piece.offset = span.start;
      piece.comment = text.slice(from, span.start);
      piece.code = text.slice(span.start, inner?.start ?? span.end);
      piece.hasInnerComment = this.takeComments(inner?.start ?? span.end).length > commentLinesWithin(member);
      if (inner && isOpening(member)) {
        const first = member.members[0]?.span?.start;
        const opening = this.takeTrailing(inner.start, first ?? inner.end);
        const indent =
          first !== undefined && startsLine(text, first)
            ? indentAt(text, first)
            : indentationOf(piece) + this.indentUnit;
        piece.body = emptyBody(
          this,
          piece,
          [absoluteName(member.name, body), ...body.nesting],
          indent,
          opening,
        );
        this.fill(piece.body, member.members, inner.start + opening.length, inner.end);
      }
      piece.trailing = this.takeTrailing(span.end, members[index + 1]?.span?.start ?? end);
      at += piece.trailing.length;
    }
    appendComments(end);
    body.closing = text.slice(at, end);
  }

  private takeComments(before: number): readonly Comment[] {
    const { comments = [] } = this.file;
    const from = this.nextComment;
    while ((comments[this.nextComment]?.start ?? before) < before) this.nextComment++;
    return comments.slice(from, this.nextComment);
  }

  private takeTrailing(after: number, before: number): string {
    const comment = this.file.comments?.[this.nextComment];
    if (!comment || comment.start >= before || startsLine(this.text, comment.start)) return "";
    this.nextComment++;
    return this.text.slice(after, comment.end);
  }
}

export type Header = ClassDeclaration | ModuleDeclaration;

function commentLinesWithin(member: Member | UseDirective): number {
  return member.kind === "interface"
    ? member.members.reduce((sum, { comment }) => sum + (comment?.length ?? 0), 0)
    : 0;
}

export function emptyBody(
  document: Document,
  owner: Piece | undefined,
  nesting: readonly string[],
  indent: string,
  opening: string,
): Body {
  return { document, owner, nesting, indent, opening, first: undefined, last: undefined, closing: "" };
}

/** Makes a piece and puts it after `previous`, or first. */
export function link(
  parent: Body,
  previous: Piece | undefined,
  { section, before, code }: Pick<Piece, "section" | "before" | "code">,
): Piece {
  const next = previous ? previous.next : parent.first;
  const piece: Piece = {
    parent,
    previous,
    next,
    member: undefined,
    offset: undefined,
    section,
    before,
    comment: "",
    code,
    body: undefined,
    trailing: "",
    hasInnerComment: false,
  };
  if (previous) previous.next = piece;
  else parent.first = piece;
  if (next) next.previous = piece;
  else parent.last = piece;
  return piece;
}

export function* piecesOf(body: Body): Generator<Piece> {
  for (let piece = body.first; piece; piece = piece.next) yield piece;
}

/** RBS puts a declared name straight into the module around it; it does not look its first part up. */
export function absoluteName(written: string, body: Body): string {
  return /^(?:::|\$)/.test(written) ? written : `${body.nesting[0] ?? ""}::${written}`;
}

/** Where the names in a member or header are looked up. A module's self types see what is inside it. */
export function scopeOf({ member, body, parent }: Piece): Body {
  return member?.kind === "module" && body ? body : parent;
}

export function indentationOf({ before, parent }: Piece): string {
  const lineStart = before.lastIndexOf("\n") + 1;
  return lineStart === 0 ? parent.indent : before.slice(lineStart);
}

/** It has no comment that its member lacks. */
export function isPlain({ trailing, hasInnerComment }: Piece): boolean {
  return !trailing && !hasInnerComment;
}

/** Without the white space before it. */
export function renderPiece({ comment, code, body, trailing }: Piece): string {
  return comment + code + (body ? `${render(body)}end` : "") + trailing;
}

function render(body: Body): string {
  let text = body.opening;
  for (const piece of piecesOf(body)) text += piece.before + renderPiece(piece);
  return text + body.closing;
}

/** Formats a parsed file, keeping what the tree alone does not say: loose comments and blank lines. */
import type { Comment, Member, MethodMember, RbsFile, Span, UseDirective } from "../rbs/ast";
import { indentUnit, type PrintOptions } from "../rbs/layout";
import { countBareNames, Lexer } from "../rbs/lexer";
import { printAnnotations } from "../rbs/printer";
import { type MemberOptions, printOverloads, printSignature } from "../rbs/signature-printer";
import { indentAt, spanOf, startsLine } from "../rbs/spans";

const IGNORE = /^\s*prettier-ignore\s*$/;

export function formatRbs(file: RbsFile, text: string, options: PrintOptions): string {
  const { printWidth, tabWidth, useTabs } = options;
  const formatter = new Formatter(text, file.comments ?? []);
  formatter.body([...file.directives, ...file.declarations], text.length, {
    printWidth,
    tabWidth,
    useTabs,
    indent: "",
  });
  return formatter.result();
}

class Formatter {
  private readonly lines: string[] = [];
  private nextComment = 0;
  /** Where the last thing written ended in the source. Absent at the start of a body, which takes no blank line. */
  private writtenTo: number | undefined = undefined;

  constructor(
    private readonly text: string,
    private readonly comments: readonly Comment[],
  ) {}

  result(): string {
    return this.lines.map((line) => `${line}\n`).join("");
  }

  body(members: readonly (Member | UseDirective)[], end: number, options: MemberOptions): void {
    this.writtenTo = undefined;
    for (const member of members) {
      const span = spanOf(member);
      const above = this.writeComments(span.start, options.indent);
      this.keepBlankLine(span.start);
      if (above.some((comment) => IGNORE.test(comment.text) && startsLine(this.text, comment.start))) {
        this.lines.push(options.indent + this.text.slice(span.start, span.end));
        this.takeComments(span.end);
      } else this.member(member, options);
      this.writtenTo = span.end;
    }
    this.writeComments(end, options.indent);
  }

  private member(member: Member | UseDirective, options: MemberOptions): void {
    const { indent } = options;
    const span = spanOf(member);
    const body = "members" in member ? member.bodySpan : undefined;
    const head = { start: span.start, end: body?.start ?? span.end };
    const spelled = withSpellingOf(this.text.slice(head.start, head.end), member, options);
    if (!this.hasCommentBefore(head.end)) {
      this.lines.push(printAnnotations(member, indent) + printSignature(member, spelled));
    } else if (member.kind === "method" && this.commentsLieBetweenOverloads(member)) {
      this.commentedOverloads(member, spelled);
    } else {
      this.lines.push(this.shifted(head, indent));
      this.takeComments(head.end);
    }
    if (body && "members" in member) {
      this.body(member.members, body.end, { ...options, indent: indent + indentUnit(options) });
      this.lines.push(`${indent}end`);
    }
  }

  private commentsLieBetweenOverloads(method: MethodMember): boolean {
    const spans = method.overloads.map(spanOf);
    const { end } = spanOf(method);
    for (let index = this.nextComment; ; index++) {
      const start = this.comments[index]?.start ?? end;
      if (start >= end) return true;
      const overload = spans.findLast((span) => span.start < start);
      if (!overload || overload.end > start) return false;
    }
  }

  private commentedOverloads(method: MethodMember, options: MemberOptions): void {
    printOverloads(method, options).forEach((printed, index) => {
      const { end } = spanOf(method.overloads[index] ?? method);
      if (index === 0) this.lines.push(printAnnotations(method, options.indent) + printed);
      else {
        // Comments on both sides of a bar come together here, and only the first can end the line above.
        this.takeComments(end).forEach((comment, position) => {
          this.writeComment(
            comment,
            indentAt(printed, 0),
            position > 0 || startsLine(this.text, comment.start),
          );
        });
        this.lines.push(printed);
      }
    });
  }

  /** A comment inside a type has no place in the tree, so that member keeps its lines and only moves sideways. */
  private shifted({ start, end }: Span, indent: string): string {
    const source = this.text.slice(start, end);
    if (hasMultilineToken(source)) return indent + source;
    const margin = new RegExp(`^[ \\t]{0,${indentAt(this.text, start).length}}`);
    const lines = source
      .split("\n")
      .map((line) => (line.trim() === "" ? "" : indent + line.replace(margin, "")));
    return lines.join("\n");
  }

  private writeComments(before: number, indent: string): Comment[] {
    const comments = this.takeComments(before);
    for (const comment of comments) {
      const ownLine = startsLine(this.text, comment.start);
      if (ownLine) this.keepBlankLine(comment.start);
      this.writeComment(comment, indent, ownLine);
      if (ownLine) this.writtenTo = comment.end;
    }
    return comments;
  }

  private writeComment({ text }: Comment, indent: string, ownLine: boolean): void {
    const lead = ownLine ? indent : `${this.lines.pop()} `;
    this.lines.push(`${lead}#${text}`);
  }

  private keepBlankLine(before: number): void {
    if (this.writtenTo !== undefined && /\n[ \t\r]*\n/.test(this.text.slice(this.writtenTo, before))) {
      this.lines.push("");
    }
  }

  private hasCommentBefore(offset: number): boolean {
    return (this.comments[this.nextComment]?.start ?? offset) < offset;
  }

  private takeComments(before: number): Comment[] {
    const from = this.nextComment;
    while (this.hasCommentBefore(before)) this.nextComment++;
    return this.comments.slice(from, this.nextComment);
  }
}

/** Names outside ASCII have quotes, which rbs 3 needs, unless the author has left some out. */
function withSpellingOf(
  source: string,
  member: Member | UseDirective,
  options: MemberOptions,
): MemberOptions {
  const bare = countBareNames(source);
  return bare > 0 && bare > countBareNames(printSignature(member, options))
    ? { ...options, rbsVersion: 4 }
    : options;
}

/** Indenting the inside of a string or an annotation would change it. */
function hasMultilineToken(source: string): boolean {
  for (const lexer = new Lexer(source); !lexer.is("eof"); lexer.advance()) {
    if (lexer.value.includes("\n")) return true;
  }
  return false;
}

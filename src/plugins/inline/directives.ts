/** Reads the inline RBS annotations that declare something of their own. */
import type { Unreadable } from "../../diagnostics/annotations";
import type { ClassDeclaration, Member, ModuleDeclaration, UseClause } from "../../rbs/ast";
import { parseMembers, parseRbs } from "../../rbs/parser";
import type { SourceFile } from "../../text/source";
import { type Paragraph, paragraphsOf } from "./paragraphs";
import { AnnotationSource } from "./source";

export type InlineDirective =
  | { kind: "skip" }
  | { kind: "use"; clauses: readonly UseClause[] }
  /** `@rbs!`, `@rbs @name: Type` and Sorbet's `#: type name = …`. */
  | { kind: "members"; members: readonly Member[] }
  /** `@rbs class A` or `@rbs module A`, which names the block below it. */
  | { kind: "opening"; declaration: ClassDeclaration | ModuleDeclaration };

const DIRECTIVE = /^\s*(?:(skip|use|class|module)(?![\w\P{ASCII}-]|\s*:(?!:))|(?:self\s*\.\s*)?@)/u;

export function isDirective({ marker, lines }: Paragraph): boolean {
  const text = lines[0]?.text ?? "";
  if (marker === ":") return /^\s*type\s+[a-z]/.test(text);
  return marker === "@rbs!" || (marker === "@rbs" && DIRECTIVE.test(text));
}

export function readDirective(paragraph: Paragraph): InlineDirective | Unreadable | undefined {
  if (!isDirective(paragraph)) return undefined;
  const source = new AnnotationSource(paragraph);
  const keyword = paragraph.marker === "@rbs" ? DIRECTIVE.exec(source.text)?.[1] : undefined;
  if (keyword === "skip") return { kind: "skip" };
  return source.parse<InlineDirective | undefined>(0, "", (text) => {
    if (keyword === "use") {
      return { kind: "use", clauses: parseRbs(text).directives.flatMap(({ clauses }) => clauses) };
    }
    if (keyword === undefined) return { kind: "members", members: described(parseMembers(text), source) };
    const [declaration] = parseRbs(`${text}\nend`).declarations;
    const opens = declaration?.kind === "class" || declaration?.kind === "module";
    return opens ? { kind: "opening", declaration } : undefined;
  });
}

function described(members: Member[], { description }: AnnotationSource): Member[] {
  if (description === "") return members;
  const comment = description.split("\n").map((line) => ` ${line.trim()}`.trimEnd());
  return members.map((member) => ({ ...member, comment }));
}

/** `@rbs use` holds for its whole file, wherever it stands. */
export function useClausesIn(file: SourceFile): UseClause[] {
  if (!file.text.includes("@rbs use")) return [];
  return [...file.text.matchAll(/^[ \t]*#([ \t]*@rbs use\b.*)/gm)]
    .flatMap((match) => paragraphsOf([{ text: match[1] ?? "", at: match.index }]))
    .map(readDirective)
    .flatMap((directive) => (directive?.kind === "use" ? directive.clauses : []));
}

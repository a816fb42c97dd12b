/**
 * The types that comments give to expressions inside a body, for inference.
 *
 *     names = [] #: Array[String]
 *     page.title #: as String
 *     ENV["HOME"] #: as !nil
 *     shape #: absurd
 *     #: self as Config
 */
import type { Cast, Casts } from "../../infer/hooks";
import type { CodeTask } from "../../infer/program/code-task";
import { type Atom, NEVER, nonNil, type Value } from "../../infer/values/value";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { typeSiteAt } from "../../merge/annotate/type-site";
import type { Project } from "../../model/project";
import type { AssignNode, CallNode, Expr } from "../../ruby/ast";
import { forEachChild } from "../../ruby/walk";
import type { SourceFile } from "../../text/source";
import { readAnnotation } from "./annotations";
import { disablesInline, trailingParagraph } from "./paragraphs";

/** Of each project that has been annotated, since a cast's names mean what those of any annotation do. */
export const resolvers = new WeakMap<Project, TypeResolver>();

const COMMENT = /[ \t]*,?[ \t]*#(:.*)/y;
/** From the line that opens a block or a method, through any comments, to a `#: self as T` before its first statement. */
const BINDING = /.*\n(?:[ \t]*(?:#.*)?\n)*?[ \t]*#:[ \t]*self[ \t]+as[ \t]+(.*)/y;

export function castsIn({ program, site, code }: CodeTask, self: Atom | undefined): Casts | undefined {
  const { file } = site;
  const resolver = resolvers.get(program.project);
  if (!code || !resolver || !hasColonComments(file)) return undefined;
  const generic = self?.side === "instance" ? program.project.modules.get(self.name) : undefined;
  const where = { ...typeSiteAt(site, "inline", generic), borrowed: true };
  const values = new Map<Expr, Cast>();
  const selves = new Map<Expr, Value>();

  const readerOf = (text: string, at: number): (() => Value) | undefined => {
    const paragraph = trailingParagraph({ text, at });
    const annotation = paragraph && readAnnotation(paragraph, "value");
    if (annotation?.kind !== "type") return undefined;
    const type = resolver.resolve(annotation.type, where);
    return () => (self ? program.types.readInside(type, self) : program.types.read(type));
  };

  const noteSelf = (body: Expr, start: number, end = Infinity): void => {
    BINDING.lastIndex = start;
    const text = BINDING.exec(file.text)?.[1];
    const value = text !== undefined && BINDING.lastIndex <= end && readerOf(`: ${text}`, start)?.();
    if (value) selves.set(body, value);
  };

  const castOf = (node: CallNode | AssignNode): Cast | undefined => {
    COMMENT.lastIndex = node.end;
    const text = COMMENT.exec(file.text)?.[1];
    if (text === undefined) return undefined;
    if (/^:\s*as\s+!nil\b/.test(text)) return nonNil;
    if (/^:\s*absurd\b/.test(text)) return () => NEVER;
    // The type of a variable or a constant is in its slot already.
    const isDeclaration =
      node.kind === "assign" && !/^(?:local|destructure)$/.test(node.target.kind) && !/^:\s*as\s/.test(text);
    const read = !isDeclaration && readerOf(text, node.end);
    if (!read) return (value) => value;
    return (value) => {
      program.boxes.escape(value);
      return read();
    };
  };

  let hasVariables = false;
  // A comment belongs to the outermost expression that ends before it.
  const visit = (node: Expr, taken: number, isOperand: boolean): void => {
    if (
      node.kind === "def" ||
      node.kind === "class" ||
      node.kind === "module" ||
      node.kind === "singletonClass"
    )
      return;
    if (node.kind === "block") noteSelf(node.body, node.at, node.end);
    hasVariables ||= node.kind === "ivar" || (node.kind === "assign" && node.target.kind === "ivar");
    const isPlaced = (node.kind === "call" || node.kind === "assign") && node.end !== taken;
    const cast = isPlaced && castOf(node);
    if (cast && !isOperand) values.set(node, cast);
    const hasOperands = /^(?:and|or|range|yield|super)$/.test(node.kind);
    forEachChild(node, (child) => visit(child, cast ? node.end : taken, hasOperands));
  };
  visit(code, -1, false);
  // A mixin that says what it is mixed into keeps its own variables.
  if (self && !hasVariables) noteSelf(code, site.at);
  return values.size + selves.size > 0 ? { values, selves } : undefined;
}

const searched = new WeakMap<SourceFile, boolean>();

function hasColonComments(file: SourceFile): boolean {
  const found = searched.get(file) ?? (/\s#: /.test(file.text) && !disablesInline(file));
  searched.set(file, found);
  return found;
}

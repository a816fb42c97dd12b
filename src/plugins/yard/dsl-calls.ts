/**
 * The calls of a DSL that its author has described, in a macro or in the comment of the call.
 *
 *     # @!macro [attach] property
 *     #   @!attribute [r] $1
 *     #     @return [$2]
 *     def self.property(name, type) = …
 *
 *     property :title, String          ->    attr_reader title: String
 *
 *     # @return [Integer]
 *     column :words                    ->    def words: () -> Integer
 */
import { isOnSelf } from "../../collect/call-nodes";
import { addFact, type Context, derive, report, type Run } from "../../collect/context";
import type { AttributeFact, CommentLine, DeferredFact, Fact, MethodFact } from "../../collect/facts";
import { unreadableAnnotation } from "../../diagnostics/annotations";
import type { Project } from "../../model/project";
import type { CallNode, Expr } from "../../ruby/ast";
import { literalText } from "../../ruby/shapes";
import type { SourceFile } from "../../text/source";
import { collectYardDirectives } from "./directives";
import { MAX_EXPANSIONS, MAX_MACRO_LENGTH } from "./limits";
import { bodyOfMacro, interpolate, macrosOfProject, readMacroHead } from "./macros";
import { readTags, type Tag, withoutTags } from "./tags";

export function describeCall(project: Project, statement: DeferredFact, contextOfCall: () => Context): void {
  const { call, comments, at } = statement;
  if (!isOnSelf(call)) return;
  const attached = attachedTo(project, statement);
  if (!attached && comments.isProse) return;
  const context = contextOfCall();
  const tags = readTags(comments.above);
  const isAttaching = tags.some((tag) => tag.name === "!macro" && readMacroHead(tag).attaches);
  const source = statement.file.text.slice(call.at, call.end);
  const words = [call.name, ...call.args.map((argument) => wordOf(argument, statement.file))];
  const expanded: CommentLine[] = [];
  const bodies = new Set([...macrosUsedBy(tags, project), ...(attached && !isAttaching ? [attached] : [])]);
  let budget = MAX_EXPANSIONS;
  // A set visits what is added to it on the way, so macros may use others, but each only once.
  for (const body of bodies) {
    const lines = budget-- > 0 ? interpolate(body, words, source) : [];
    if (!lines)
      return report(
        context,
        at,
        unreadableAnnotation("yard", `its macro gives more than ${MAX_MACRO_LENGTH} characters`),
      );
    for (const inner of macrosUsedBy(readTags(lines), project)) bodies.add(inner);
    // Offsets into a macro's text mean nothing here, so warnings point at the call.
    expanded.push(...withoutMacros(lines).map(({ text }) => ({ text, at })));
  }
  if (tags.some(definesMember)) return;
  const lines = [...withoutMacros(comments.above), ...expanded];
  const made = context.run.facts.filter(isMember);
  const implied = impliedName(call, source);
  const isImplied =
    implied !== undefined &&
    (made.length === 0 || (expanded.length > 0 && made.some(({ name }) => name === implied)));
  const described = readTags(lines);
  if (!described.some(definesMember)) {
    if (
      !isImplied ||
      !described.some(
        ({ name }) => name === "return" || name === "overload" || (name === "param" && made.length > 0),
      )
    )
      return;
    lines.unshift({ text: ` @!method ${implied}`, at });
  }
  const run: Run = { ...context.run, facts: [], knowledge: undefined };
  collectYardDirectives(lines, derive(context, { run }), call);
  for (const fact of run.facts) {
    // What the code is seen to define keeps its shape, and only takes the tags.
    const twin = isMember(fact) && made.find((other) => other.name === fact.name && other.side === fact.side);
    if (twin && (twin.kind === "attribute" || twin.parameters || fact.kind === "attribute"))
      twin.comments = fact.comments;
    else addFact(context, fact);
  }
}

function isMember(fact: Fact): fact is MethodFact | AttributeFact {
  return fact.kind === "method" || fact.kind === "attribute";
}

/** Tags alone describe the method that the first argument names. In `memoize def total`, they belong to the `def`. */
function impliedName({ args }: CallNode, source: string): string | undefined {
  const name = /^[\s\w.(]*\bdef\s/.test(source) ? undefined : literalText(args[0]);
  return name !== undefined && /^[\p{L}_][\p{L}\p{N}_]*[?!]?$/u.test(name) ? name : undefined;
}

function definesMember({ name }: Tag): boolean {
  return name === "!method" || name === "!attribute" || name === "!parse";
}

function macrosUsedBy(tags: readonly Tag[], project: Project): (readonly CommentLine[])[] {
  return tags.flatMap((tag) => {
    const body = tag.name === "!macro" && bodyOfMacro(tag, project);
    return body ? [body] : [];
  });
}

function withoutMacros(lines: readonly CommentLine[]): CommentLine[] {
  return withoutTags(
    lines,
    readTags(lines).filter(({ name }) => name === "!macro"),
  );
}

/** The macro of the nearest ancestor that has one. Like YARD, it does not ask on which side the method is. */
function attachedTo(project: Project, { call, owner }: DeferredFact): readonly CommentLine[] | undefined {
  const candidates = macrosOfProject(project).attached.get(call.name);
  const module = candidates && project.moduleOf(owner);
  if (!module) return undefined;
  const ancestors = [
    ...project.ancestors(module.name, "singleton"),
    ...project.ancestors(module.name, "instance"),
  ];
  return ancestors.flatMap(({ name }) => candidates.findLast(({ holder }) => holder === name) ?? [])[0]?.body;
}

function wordOf(argument: Expr, file: SourceFile): string {
  if (argument.kind === "string" || argument.kind === "symbol") return argument.value;
  if (argument.kind === "constant") return argument.path;
  if (argument.kind === "integer") return String(argument.value ?? "");
  if (argument.kind === "call") return file.text.slice(argument.at, argument.end);
  return argument.kind === "nil" || argument.kind === "true" || argument.kind === "false"
    ? argument.kind
    : "";
}

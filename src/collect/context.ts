/** The collector's state: where a statement runs, and where its facts go. */
import { type Diagnostic, located, type Message } from "../diagnostics/diagnostic";
import type { Visibility } from "../rbs/ast";
import type { CallNode, Expr } from "../ruby/ast";
import type { Place, SourceFile } from "../ruby/source";
import { commentsAround } from "./comments";
import type { Branch, Comments, Fact, Scope, Site } from "./facts";
import type { Receiver, Value } from "./values";

/** One pass over a file, or over code that is replayed for another module. */
export interface Run {
  facts: Fact[];
  diagnostics: Diagnostic[];
  /** Collects from a statement, and gives what is known of its value. */
  visit(node: Expr, context: Context): Value;
}

/** What a class body remembers from one statement to the next. */
export interface Section {
  visibility: Visibility;
  moduleFunction: boolean;
  /** Sorbet `sig` calls that wait for their definition, which takes them and the comment above the first. */
  sigs: CallNode[];
}

/** `owner` and `side` say what `self` is, and so where a macro defines its methods. */
export interface Context extends Receiver {
  readonly run: Run;
  /** The file that the code's offsets refer to. */
  readonly file: SourceFile;
  readonly nesting: Scope | undefined;
  readonly branch: Branch | undefined;
  readonly section: Section;
}

/** Handles a call in a class body, its arguments and its block. False means that the call is not this macro. */
export type Macro = (call: CallNode, context: Context) => boolean;

export function newSection(): Section {
  return { visibility: "public", moduleFunction: false, sigs: [] };
}

function placeAt(context: Context, at: number): Place {
  return { file: context.file, at };
}

/** The fields that every fact has: `addFact(context, { kind: "…", ...siteAt(context, call.at) })`. */
export function siteAt(context: Context, at: number): Site {
  const { owner, side, nesting, branch } = context;
  return { ...placeAt(context, at), owner, side, nesting, branch };
}

export function addFact(context: Context, fact: Fact): void {
  context.run.facts.push(fact);
}

export function report(context: Context, at: number, message: Message): void {
  context.run.diagnostics.push(located(placeAt(context, at), message));
}

/** The comment above the statement that starts at `at`, and the one on the line where its header ends. */
export function commentsAt(context: Context, at: number, headerEnd: number): Comments {
  return commentsAround(context.file, at, headerEnd);
}

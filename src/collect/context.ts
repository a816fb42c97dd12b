/** The collector's state: where a statement runs, and where its facts go. */
import { type Diagnostic, located, type Message } from "../diagnostics/diagnostic";
import type { Visibility } from "../rbs/ast";
import type { CallNode, Expr } from "../ruby/ast";
import type { Place, SourceFile } from "../text/source";
import type { CommentHooks } from "./comment-hooks";
import { commentsAround, movedTo } from "./comments";
import type { Branch, Comments, Fact, LocalAssignment, Receiver, Scope, Site } from "./facts";
import type { Knowledge, ProjectMethod } from "./knowledge";
import type { MacroHooks } from "./macro-hooks";
import type { Macros } from "./macros";
import { type Pair, moduleValue, DYNAMIC, type StaticValue } from "./static-values";

export type CollectHooks = MacroHooks & CommentHooks;

/** One pass over a file, or the replay of one of its statements. */
export interface Run {
  readonly plugins: readonly CollectHooks[];
  readonly macros: Macros;
  readonly facts: Fact[];
  readonly diagnostics: Diagnostic[];
  /** Present in a replay. Only a replay follows locals, conditions, loops and calls. */
  readonly knowledge: Knowledge | undefined;
  /** Only a value is wanted, so nothing gets defined. */
  readonly dry: boolean;
  /** Collects from statements, and gives what is known of their value. */
  visit(node: Expr, context: Context): StaticValue;
  /** The same for an operand. */
  evaluate(node: Expr, context: Context): StaticValue;
}

/** What a class body remembers from one statement to the next. */
export interface Section {
  visibility: Visibility;
  moduleFunction: boolean;
  /** The `sig` calls that wait for their definition, which takes them and the comment above the first. */
  sigs: CallNode[];
  /** The last statement was a skipped `sig`, so what it describes is skipped too. */
  skipsNext: boolean;
  /** How far its comments have been searched for directives. Absent where they are not searched. */
  commentsRead: number | undefined;
}

/** The call of one of the project's methods. */
interface MethodCall {
  method: ProjectMethod;
  args: readonly StaticValue[];
  /** What `...` stands for. */
  forwarded: readonly StaticValue[];
  block: StaticValue | undefined;
}

/** The locals of a class body or a method call. Its blocks share them. */
export interface Activation {
  locals: Map<string, StaticValue>;
  /** What the first pass keeps in place of `locals`. */
  assignments: LocalAssignment | undefined;
  /** Set from a certain jump until it lands. A `raise` counts as a `return`. */
  jump: { kind: "return" | "break" | "next"; value: StaticValue } | undefined;
  /** A jump stood under a condition that is not known, so the last value need not be the result. */
  mayHaveJumped: boolean;
  call: MethodCall | undefined;
}

/** The statement that answers for code written elsewhere, as the call of a macro does for the macro's body. */
export interface Attribution extends Place {
  /** Absent where definitions keep their own. */
  comments: Comments | undefined;
}

/** `owner` and `side` say what `self` is, and so where a macro defines its methods. */
export interface Context extends Receiver {
  readonly run: Run;
  /** The file that the code's offsets refer to. */
  readonly file: SourceFile;
  readonly nesting: Scope | undefined;
  readonly branch: Branch | undefined;
  readonly section: Section;
  readonly frame: Activation;
  /** Where `def` defines. */
  readonly definee: Receiver | undefined;
  /** Inside a block that may run with any `self`. */
  readonly opaque: boolean;
  /**
   * What an earlier pass has taken from this code: `lexical` is whatever does not depend on `self` (classes,
   * constants, class variables and globals), and `variables` is instance variables too.
   */
  readonly collected: "nothing" | "lexical" | "variables";
  readonly origin: Attribution | undefined;
  /** The project's methods that are being replayed, outermost first. */
  readonly callers: readonly ProjectMethod[];
  /** Options that an enclosing macro adds to each macro in its block. */
  readonly sharedOptions: readonly Pair[];
}

export function newSection(visibility: Visibility = "public"): Section {
  return { visibility, moduleFunction: false, sigs: [], skipsNext: false, commentsRead: undefined };
}

export function newActivation(call?: MethodCall): Activation {
  return { locals: new Map(), assignments: undefined, jump: undefined, mayHaveJumped: false, call };
}

export function topLevelContext(run: Run, file: SourceFile): Context {
  return {
    run,
    file,
    owner: undefined,
    side: "instance",
    nesting: undefined,
    branch: undefined,
    section: newSection("private"),
    frame: newActivation(),
    definee: { owner: undefined, side: "instance" },
    opaque: false,
    collected: "nothing",
    origin: undefined,
    callers: [],
    sharedOptions: [],
  };
}

/** In place of a spread, which would give each copy a hidden class of its own and so slow every reader. */
export function derive<Changes extends Partial<Context>>(
  context: Context,
  changes: Changes,
): Context & Changes {
  const { run, file, owner, side, nesting, branch, section, frame, definee } = context;
  const { opaque, collected, origin, callers, sharedOptions } = context;
  return Object.assign(
    {
      run,
      file,
      owner,
      side,
      nesting,
      branch,
      section,
      frame,
      definee,
      opaque,
      collected,
      origin,
      callers,
      sharedOptions,
    },
    changes,
  );
}

/** The context of code that runs as the body of `receiver`, as under `class_eval`. */
export function inside(context: Context, { owner, side }: Receiver): Context {
  return derive(context, { owner, side, definee: { owner, side }, opaque: false, section: newSection() });
}

export function onBranch(context: Context): Context {
  return derive(context, { branch: { parent: context.branch } });
}

/** The top level's `self` is no module, so it is unknown. */
export function selfOf(context: Context): StaticValue {
  return context.opaque || !context.owner ? DYNAMIC : moduleValue(context);
}

/** Names a module from anywhere. */
export function absolute(path: string): Receiver & { owner: Scope } {
  return { owner: { kind: "reference", path, parent: undefined }, side: "instance" };
}

export function singletonOf({ owner }: Receiver): Receiver {
  return { owner, side: "singleton" };
}

/**
 * The fields that every fact has: `addFact(context, { kind: "…", ...siteAt(context, call.at) })`.
 * Spreading is several times slower than writing them out, which the most frequent facts therefore do.
 */
export function siteAt(context: Context, at: number, { owner, side }: Receiver = context): Site {
  const { origin, nesting, branch } = context;
  return { file: (origin ?? context).file, at: origin?.at ?? at, owner, side, nesting, branch };
}

export function addFact(context: Context, fact: Fact): void {
  const { run } = context;
  if (run.dry) return;
  run.facts.push(fact);
  run.knowledge?.learn(fact, context);
}

export function report(context: Context, at: number, message: Message): void {
  context.run.diagnostics.push(located(siteAt(context, at), message));
}

/** The comment above the statement that starts at `at`, and the one on the line where its header ends. */
export function commentsAt({ file, origin }: Context, at: number, headerEnd: number): Comments {
  if (origin?.comments) return origin.comments;
  const comments = commentsAround(file, at, headerEnd);
  return !origin || origin.file === file ? comments : movedTo(origin.at, comments);
}

/** For the definition that the waiting `sig` calls describe. */
export function describedAt(
  context: Context,
  at: number,
  headerEnd: number,
): { comments: Comments; sigs: readonly CallNode[] } {
  const comments = commentsAt(context, at, headerEnd);
  const { sigs } = context.section;
  const [first] = sigs;
  if (!first || context.origin?.comments) return { comments, sigs: first ? sigs : NO_SIGS };
  const above = [...commentsAt(context, first.at, first.end).above, ...comments.above];
  return { comments: { above, trailing: comments.trailing }, sigs };
}

const NO_SIGS: readonly CallNode[] = [];

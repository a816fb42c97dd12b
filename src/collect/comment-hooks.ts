import type { AssignNode, CallNode, Expr } from "../ruby/ast";
import type { Context } from "./context";
import type { CommentLine } from "./facts";

/** What a plugin offers for the annotations that define something. True means "taken: do not visit it". */
export interface CommentHooks {
  readonly name: string;
  /** A quick look at a file's text. Unless some plugin says yes, `collectComment` is not called for it. */
  mayHaveDirectives?(text: string): boolean;
  /** For each block of comment lines in a body, with the statement directly below it. */
  collectComment?(lines: readonly CommentLine[], context: Context, below: Expr | undefined): boolean;
  /** Whether a call describes the next definition, whose fact then holds it in `sigs`. */
  isSig?(call: CallNode): boolean;
  /** Calls in a class body that are annotations, by name. They are read as written, and never evaluated. */
  readonly annotationCalls?: ReadonlyMap<string, (call: CallNode, context: Context) => boolean>;
  /** For each assignment to a constant, which may declare a type instead. */
  collectConstant?(assign: AssignNode, context: Context): boolean;
}

import type { CommentHooks } from "../collect/comment-hooks";
import type { MacroHooks } from "../collect/macro-hooks";
import type { CommentStyleHooks } from "../emit/comment-style";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { InferenceHooks } from "../infer/hooks";
import type { AnnotationHooks } from "../merge/annotation-hooks";
import type { MemberHooks } from "../merge/member-hooks";
import type { ProjectFile } from "../options";

/** All that we know of one library or annotation dialect. Each stage declares the hooks that it calls. */
export interface Plugin
  extends MacroHooks, CommentHooks, MemberHooks, AnnotationHooks, InferenceHooks, CommentStyleHooks {
  /** The files besides the sources that it reads, by their paths from the project's root. A `*` matches within a name. */
  readonly projectFiles?: readonly string[];
  /** The folders and files that those files show to be sources, and a note for each that cannot be told. */
  defaultSources?(files: readonly ProjectFile[]): { paths: string[]; diagnostics: Diagnostic[] };
  /** The hooks that need those files, or share what they learn of one project. They replace those of the same names. */
  forProject?(files: readonly ProjectFile[]): Partial<Plugin>;
}

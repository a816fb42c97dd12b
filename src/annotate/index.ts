/** Plans the comments that write a project's types into its source. It touches no file. */
import type { FileFacts } from "../collect/facts";
import { typeChanges } from "../diagnostics/annotate";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import type { CommentStyle } from "../emit/comment-style";
import type { Project } from "../model/project";
import type { Source } from "../options";
import type { SourceFile } from "../text/source";
import { type AnnotateRequest, Annotator } from "./annotator";
import { arranged, type Insertion, withInsertions } from "./insertions";
import { Keeper } from "./keeper";
import { Reading } from "./reading";

/** With what the workspace adds. */
export interface AnnotateInput extends AnnotateRequest {
  files: readonly FileFacts[];
  style: CommentStyle;
  collect: (source: Source) => FileFacts;
  analyze: (files: readonly FileFacts[]) => Project;
}

export interface FileEdit {
  /** As it was read. */
  file: SourceFile;
  insertions: Insertion[];
  /** Of annotations, which may have several lines. */
  count: number;
}

export interface AnnotatePlan {
  edits: FileEdit[];
  /** A note for each place that could not take its comment. */
  skipped: Diagnostic[];
  /** About the Ruby code, and the types that the comments change. */
  diagnostics: Diagnostic[];
}

const MAX_TRIALS = 12;

/**
 * Inference takes an annotation for the whole truth, so a comment can change what it finds for another member. The
 * annotated text is therefore analysed, and the choice of comments is revised until it gives the types of the original.
 */
export function planAnnotations(input: AnnotateInput): AnnotatePlan {
  const { style, analyze } = input;
  const read = (files: readonly FileFacts[]): Reading => new Reading(analyze(files), style, input.output);
  const original = read(input.files);
  const keeper = new Keeper(original, style.isExact && !input.all);
  const annotated = new AnnotatedFiles(input);
  for (let trial = 1; ; trial++) {
    const { written, skipped, unfound } = new Annotator(original, keeper, style, input).run();
    const edits = input.files.flatMap(({ file }) => {
      const annotations = written.get(file);
      return annotations
        ? { file, insertions: arranged(annotations.flat(), file), count: annotations.length }
        : [];
    });
    const result = edits.length > 0 ? read(annotated.after(edits)) : original;
    if (trial < MAX_TRIALS && keeper.revise(result)) continue;
    const changed = style.isExact ? original.changesIn(result) : [];
    const notes = changed.map(({ model, label }) => located(model.site, typeChanges(label)));
    return { edits, skipped, diagnostics: [...original.project.diagnostics, ...notes, ...unfound.values()] };
  }
}

/** Collects a file again only where its text differs from that of the trial before. */
class AnnotatedFiles {
  private readonly latest = new Map<SourceFile, FileFacts>();

  constructor(private readonly input: AnnotateInput) {}

  after(edits: readonly FileEdit[]): FileFacts[] {
    const insertionsIn = new Map(edits.map(({ file, insertions }) => [file, insertions]));
    return this.input.files.map((facts) => {
      const { file } = facts;
      const insertions = insertionsIn.get(file);
      if (!insertions) return facts;
      const content = withInsertions(file.text, insertions);
      const earlier = this.latest.get(file);
      const latest =
        earlier?.file.text === content ? earlier : this.input.collect({ path: file.path, content });
      this.latest.set(file, latest);
      return latest;
    });
  }
}

/** Moves each diagnostic to the line at which its place stands once these edits are made. */
export function afterEdits(diagnostics: readonly Diagnostic[], edits: readonly FileEdit[]): Diagnostic[] {
  const insertionsIn = new Map(edits.map(({ file, insertions }) => [file.path, insertions]));
  return diagnostics.map((each) => {
    const { path = "", line } = each;
    if (line === undefined) return each;
    const above = insertionsIn.get(path)?.filter((added) => added.where !== "after" && added.line < line);
    return { ...each, line: line + (above?.length ?? 0) };
  });
}

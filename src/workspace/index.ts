/** Holds a project's inputs, and answers for them by running the stages with the plugins. It touches no file. */
import { type AnnotatePlan, planAnnotations } from "../annotate";
import type { AnnotateRequest } from "../annotate/annotator";
import type { FileFacts } from "../collect/facts";
import { macrosOf } from "../collect/macros";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { type Drift, driftAfterSync, findDrift } from "../drift";
import type { Surroundings } from "../drift/absence";
import type { Finding } from "../drift/finding";
import { emit, type Output } from "../emit";
import { merge } from "../merge";
import type { Project } from "../model/project";
import type { AnalysisOptions, OutputOptions, Source } from "../options";
import { PLUGINS, pluginsFor } from "../plugins";
import type { RbsFile } from "../rbs/ast";
import { parseRbs } from "../rbs/parser";
import { analyzeReport, type RuntimeInput, type RuntimeRequest } from "../runtime";
import type { Report } from "../runtime/report";
import { planSync } from "../sync";
import { InlineDeclarations } from "../sync/inline";
import type { SyncPlan } from "../sync/plan";
import { planRetyping } from "../sync/retyping";
import type { SyncInput, SyncRequest } from "../sync/state";
import { analyze, collect, declare, inOrder } from "./analyze";
import { isolatingFailures } from "./isolate";
import { Recent } from "./recent";
import { ResidentAnalysis } from "./resident-analysis";

/**
 * Each file's facts are kept until it changes, and the rest is worked out anew for each answer. No answer depends on
 * the order of the changes. A file that makes a stage throw is left out of the answer, with an error.
 */
export class Workspace {
  private readonly facts = new Map<string, FileFacts>();
  private readonly contents = new Map<string, Source["content"]>();
  /** By their text. No stage changes a tree, so one may serve many answers. */
  private readonly trees = new Recent<RbsFile>();
  private readonly analyses = new ResidentAnalysis();
  private lastPlan: SyncPlan | undefined = undefined;
  /** It answers many times, so it keeps what it has parsed, and passes over a file that is set to what it was. */
  readonly isResident: boolean;

  constructor(
    private options: AnalysisOptions,
    { isResident = false } = {},
  ) {
    this.isResident = isResident;
  }

  /** For the signature files. */
  readonly parse: typeof parseRbs = (text) =>
    this.isResident ? this.trees.update(text, (known) => known ?? parseRbs(text)) : parseRbs(text);

  /** In the order of their paths, and without the evidence. */
  get files(): FileFacts[] {
    return inOrder(this.facts.values()).filter(({ file }) => !file.isEvidence);
  }

  /** For a change of options or of signatures. */
  configure(options: AnalysisOptions): void {
    this.options = options;
  }

  /** Adds a Ruby file, or replaces the one that has this key. */
  set(source: Source, key: string = source.path): void {
    const facts = this.facts.get(key);
    if (facts?.file.path === source.path && isSameContent(this.contents.get(key), source.content)) {
      facts.file.isEvidence = false;
      return;
    }
    this.facts.set(key, collect(source));
    if (this.isResident) this.contents.set(key, source.content);
  }

  /** Unlike a deleted file, one that cannot be read keeps its signatures in a sync. */
  setUnreadable(path: string, error: Diagnostic): void {
    this.contents.delete(path);
    this.facts.set(path, { ...collect({ path, content: "" }), diagnostics: [error] });
  }

  /** Until it is set again, the file serves to find types and macros, and nothing is declared from it. */
  markAsEvidence(key: string): void {
    const facts = this.facts.get(key);
    if (facts) facts.file.isEvidence = true;
  }

  delete(key: string): void {
    this.facts.delete(key);
    this.contents.delete(key);
  }

  keepOnly(keys: readonly string[]): void {
    const kept = new Set(keys);
    for (const key of this.facts.keys()) if (!kept.has(key)) this.delete(key);
  }

  project(): Project {
    return this.answer((files) => analyze(files, this.options));
  }

  /** The model with no inference, for asking what the code declares. */
  declarations(): Project {
    return this.answer((files) => declare(files, this.options));
  }

  /** `print` takes the texts that are wanted, so that a file on which printing fails is isolated too. */
  output<Texts>(options: OutputOptions, print: (output: Output, project: Project) => Texts): Texts {
    return this.answer((files) => {
      const project = analyze(files, this.options);
      return print(emit(project, options), project);
    });
  }

  /** The output for the modules that Ruby has reported, which the files serve to type. */
  runtimeOutput(report: Report, request: RuntimeRequest): Output {
    const input: RuntimeInput = {
      ...request,
      analysis: this.options,
      analyze,
      merge: (files) => merge(files, this.options, pluginsFor(this.options.projectFiles)),
    };
    return emit(analyzeReport(report, this.files, input), request.output);
  }

  planSync(request: SyncRequest): SyncPlan {
    const plan = this.answerBesideEvidence((files, analyze, evidence) => {
      const input = this.syncInput(request, files, analyze);
      return this.followLastPlan(input, evidence) ?? planSync(input);
    });
    this.trees.forgetUnused();
    if (this.isResident) this.lastPlan = plan;
    return plan;
  }

  findDrift(request: SyncRequest, surroundings: Surroundings): Drift {
    return this.answerBesideEvidence((files, analyze) =>
      findDrift(this.syncInput(request, files, analyze), { ...surroundings, isKnownMacro }),
    );
  }

  /** Of the signatures as a plan leaves them. */
  driftAfter({ outcome }: SyncPlan, surroundings: Surroundings): Finding[] {
    return driftAfterSync(outcome.state, outcome.generation, { ...surroundings, isKnownMacro });
  }

  /** Absent where no plugin writes that dialect. */
  planAnnotations(dialect: string, request: AnnotateRequest): AnnotatePlan | undefined {
    const [style] = PLUGINS.flatMap(({ commentStyles }) => commentStyles?.[dialect] ?? []);
    if (!style) return undefined;
    return this.answerBesideEvidence((files, analyze) =>
      planAnnotations({ ...request, files, style, collect, analyze: (each) => analyze(each, this.options) }),
    );
  }

  private followLastPlan(input: SyncInput, evidence: readonly FileFacts[]): SyncPlan | undefined {
    const { lastPlan } = this;
    this.lastPlan = undefined;
    return (
      lastPlan &&
      planRetyping(input, lastPlan, (files, options) =>
        this.analyses.resume([...files, ...evidence], options),
      )
    );
  }

  private syncInput(request: SyncRequest, files: FileFacts[], analyze: SyncInput["analyze"]): SyncInput {
    const inline = new InlineDeclarations(
      files.filter(({ file }) => request.isInline(file.path)),
      PLUGINS,
    );
    return { ...request, parse: this.parse, files, inline, analysis: this.options, analyze };
  }

  /** For a plan that analyses by itself. Its files are without the evidence, which its `analyze` adds. */
  private answerBesideEvidence<Result>(
    work: (files: FileFacts[], analyzeAll: typeof analyze, evidence: FileFacts[]) => Result,
  ): Result {
    return this.answer((all) => {
      const evidence = all.filter(({ file }) => file.isEvidence);
      const files = all.filter(({ file }) => !file.isEvidence);
      return work(files, (each, options) => this.analyze([...each, ...evidence], options), evidence);
    });
  }

  private analyze(files: readonly FileFacts[], options: AnalysisOptions): Project {
    return this.isResident ? this.analyses.analyze(files, options) : analyze(files, options);
  }

  private answer<Result>(work: (files: readonly FileFacts[]) => Result): Result {
    return isolatingFailures(inOrder(this.facts.values()), work);
  }
}

const MACROS = macrosOf(pluginsFor([]));

function isKnownMacro(name: string): boolean {
  return MACROS.ofFile.has(name) || MACROS.ofLibraries.has(name);
}

function isSameContent(a: Source["content"] | undefined, b: Source["content"]): boolean {
  return typeof a === "object" && typeof b === "object" ? Buffer.compare(a, b) === 0 : a === b;
}

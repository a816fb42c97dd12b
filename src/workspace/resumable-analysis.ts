/**
 * An analysis that can take in edits of method bodies, and then gives what a new one would.
 *
 * All that comes before evaluation is kept, which is sound where it would make the same of the new bodies. The solver
 * evaluates only what the edit reaches. All that comes after is taken back and done again.
 */
import type { FileFacts, MethodFact } from "../collect/facts";
import { type Diagnostic, located, placeOf } from "../diagnostics/diagnostic";
import type { Environment } from "../environment/declared";
import { prepare, solve } from "../infer";
import { createTasks } from "../infer/flow/tasks";
import { loadLibraries } from "../infer/program/libraries";
import { Program } from "../infer/program/program";
import type { Routine } from "../infer/program/routine";
import { writeResults } from "../infer/results/write";
import { RememberingSolver } from "../infer/values/remembering-solver";
import type { Task } from "../infer/values/solver";
import { libraryOf } from "../merge/libraries";
import type { MergedProject } from "../merge/merged-project";
import { distinct, type Project } from "../model/project";
import type { AnalysisOptions } from "../options";
import { pluginsFor } from "../plugins";
import type { Plugin } from "../plugins/plugin";
import type { Expr } from "../ruby/ast";
import { Readings } from "../ruby/body-readings";
import { forEachChild } from "../ruby/walk";
import type { Place } from "../text/source";
import { afterInference, beforeInference } from "./analyze";
import { checkpoint } from "./checkpoint";
import { defsOf, editedBodies, graft, placeAfter, watchBodies } from "./method-bodies";

interface KnownFile {
  /** The version that the model was made from, and whose bodies are edited in place. */
  base: FileFacts;
  latest: FileFacts;
  isEvidence: boolean;
}

interface Edit {
  body: Expr;
  replacement: Expr;
  /** The definition as the latest version has it. */
  site: Place;
  routines: Routine[];
}

export class ResumableAnalysis {
  private readonly files = new Map<string, KnownFile>();
  private readonly constantsUsed: ReadonlySet<string>;
  /** Of the bodies that were looked at before evaluation, such as a macro's or a constructor's. */
  private readonly readings = new Readings();
  private readonly plugins: Plugin[];
  private readonly project: MergedProject;
  private readonly solver = new RememberingSolver();
  private readonly program: Program;
  private readonly tasks: readonly Task[];
  private readonly environment: Environment;
  private readonly restoreModel: () => void;

  constructor(
    files: readonly FileFacts[],
    private readonly options: AnalysisOptions,
  ) {
    for (const base of files) {
      this.files.set(base.file.path, { base, latest: base, isEvidence: base.file.isEvidence });
      watchBodies(base);
    }
    this.constantsUsed = ownConstantsUsed(files);
    const plugins = (this.plugins = pluginsFor(options.projectFiles));
    const project = (this.project = this.readings.during(() => beforeInference(files, options, plugins)));
    // It looks at every body, but only for constants, which `editOf` answers for.
    loadLibraries(project);
    this.program = this.readings.during(() => {
      const program = new Program(project, options.infer === "calls", plugins, this.solver);
      prepare(program);
      return program;
    });
    this.tasks = createTasks(this.program);
    this.environment = project.environment;
    solve(this.program, this.tasks);

    const { files: analysed, modules, constants, namespace, bodies, unnamed, diagnostics } = project;
    const given = this.program.variables.all.flatMap((variable) => variable.given ?? []);
    const { contradictions, contradicted, assumed } = project;
    const restore = checkpoint([
      ...[modules, constants, namespace.types, bodies, unnamed],
      ...[diagnostics, contradictions, contradicted, assumed, given],
    ]);
    this.restoreModel = () => {
      const hadEvidence = project.files !== analysed;
      restore();
      project.files = analysed;
      if (hadEvidence) namespace.announceDefined();
      project.forgetHierarchy();
    };
  }

  get evaluated(): number {
    return this.solver.evaluated;
  }

  /** To be called once after the constructor, and once after each `resume` that succeeds. */
  finish(): Project {
    writeResults(this.program);
    return afterInference(this.project, this.options, this.plugins);
  }

  /** Answers false where the files differ in more than it can take in. It is of no more use then. */
  resume(files: readonly FileFacts[]): boolean {
    const { project, program, tasks } = this;
    const constants = ownConstantsUsed(files);
    if (files.length !== this.files.size || constants.size !== this.constantsUsed.size) return false;
    if (![...constants].every((path) => this.constantsUsed.has(path))) return false;
    this.restoreModel();
    const edits = files.flatMap((file) => this.editsIn(file) ?? [undefined]);
    if (!edits.every((edit) => edit !== undefined) || project.environment !== this.environment) return false;

    for (const { body, replacement, site, routines } of edits) {
      graft(body, replacement);
      for (const routine of routines) {
        routine.noteEdit(site);
        this.solver.forget(routine);
      }
    }
    if (!edits.every(({ body }) => this.readings.holdFor(body))) return false;
    project.diagnostics.forEach((each, index) => {
      const place = placeOf(each);
      if (place?.file.placeToday) project.diagnostics[index] = located(place, each);
    });
    const reported = project.diagnostics.length;
    program.rewind();
    for (const task of tasks) task.rewind();
    solve(program, tasks);
    return project.diagnostics.length === reported && project.environment === this.environment;
  }

  private editsIn(latest: FileFacts): Edit[] | undefined {
    const { path, isEvidence } = latest.file;
    const known = this.files.get(path);
    if (known?.isEvidence !== isEvidence) return undefined;
    if (known.latest === latest) return [];
    const { base } = known;
    // The very words of an evidence file count.
    const isPinned = isEvidence || this.project.diagnostics.some((each) => pins(each, base));
    const edited = isPinned ? undefined : editedBodies(known.latest, latest);
    if (!edited) return undefined;
    known.latest = latest;
    base.file.placeToday = (at) => placeAfter(base, latest, at);
    const edits = edited.map((index) =>
      this.editOf(defsOf(base)[index]?.body, defsOf(latest)[index]?.body, latest),
    );
    return edits.every((edit) => edit !== undefined) ? edits : undefined;
  }

  private editOf(
    body: Expr | undefined,
    replacement: Expr | undefined,
    { facts }: FileFacts,
  ): Edit | undefined {
    const site = facts.find(
      (fact): fact is MethodFact => fact.kind === "method" && fact.body === replacement,
    );
    if (!body || !replacement || !site) return undefined;
    const routines = [...this.program.routines.values()].flat().filter(({ code }) => code === body);
    const [before, after] = [constantsIn(body), constantsIn(replacement)];
    const [first] = routines;
    if (!first || !before || !after) return undefined;
    // Naming a class of a standard library may be what loads that library, for all the project.
    const mayLoad = (path: string): boolean =>
      before.has(path) !== after.has(path) &&
      libraryOf(this.project.resolve(path, first.definition.nesting).name) !== undefined;
    return [...before, ...after].some(mayLoad) ? undefined : { body, replacement, site, routines };
  }
}

/** Whether a message says something of a file that an edit of its bodies may make untrue, beyond moving its line. */
function pins(diagnostic: Diagnostic, facts: FileFacts): boolean {
  const { file } = facts;
  if (diagnostic.message.includes(file.path)) return true;
  if (diagnostic.path !== file.path) return false;
  const place = placeOf(diagnostic);
  return place?.file !== file || defsOf(facts).some(({ at, end }) => at <= place.at && place.at < end);
}

/** Absent for a body that is empty or defines methods, since other tasks than its own look at those. */
function constantsIn(body: Expr): Set<string> | undefined {
  const paths = new Set<string>();
  const nodes = [body];
  for (const node of nodes) {
    if (node.kind === "def" || node.kind === "singletonClass") return undefined;
    if (node.kind === "constant" && !node.base) paths.add(node.path);
    if (node.kind !== "defined") forEachChild(node, (child) => nodes.push(child));
  }
  return body.kind === "nil" ? undefined : paths;
}

function ownConstantsUsed(files: readonly FileFacts[]): Set<string> {
  return distinct(
    files.filter(({ file }) => !file.isEvidence),
    "constantsUsed",
  );
}

/** From Ruby's report, and the source files that it points to, to a project that can be emitted. */
import type { FileFacts } from "../collect/facts";
import { outline } from "../emit/outline";
import { createEnvironment } from "../environment";
import { librariesForFeature } from "../environment/libraries";
import type { Project } from "../model/project";
import type { AnalysisOptions, OutputOptions } from "../options";
import { Corrections } from "./corrections";
import { Definitions } from "./definitions";
import { dropExisting, mergeExisting } from "./existing";
import {
  declareEmpty,
  dropMembers,
  reportedProject,
  type ReportedProject,
  withoutTypes,
} from "./reported-project";
import { NO_SOURCE, scopeOf } from "./reflected-facts";
import type { ModuleKind, Report } from "./report";

export interface RuntimeRequest {
  output: OutputOptions;
  /** The features that were loaded with `require`. */
  requires: readonly string[];
  mergesExisting: boolean;
  todo: boolean;
  outline: boolean;
}

/** With what the workspace adds. */
export interface RuntimeInput extends RuntimeRequest {
  analysis: AnalysisOptions;
  merge: (files: readonly FileFacts[]) => Project;
  analyze: (files: readonly FileFacts[], options: AnalysisOptions) => Project;
}

/** Files are merged in the order of their paths, and the corrections must come last. */
const LAST_PATH = "\uffff";

const MAX_ROUNDS = 4;

export function analyzeReport(report: Report, sources: readonly FileFacts[], options: RuntimeInput): Project {
  const kinds = new Map(report.kinds.map(([name, kind]) => [`::${name}`, kind]));
  const files = correctedFacts(report, kinds, sources, options);
  // The patterns ask for these modules anew, so the output replaces what signatures say of them.
  const analysis = { ...options.analysis, ownSignatures: true };
  const project = reportedProject(options.analyze(files, analysis), report.modules, kinds);
  applyFlags(project, report, options);
  if (options.output.stubs) return project;
  // Ruby has said what lies outside the patterns, so the output can load without placeholders.
  const foreign = [...outline(project, options.output).roster.foreign.keys()];
  declareEmpty(project, foreign, kinds);
  return withoutTypes(project, new Set(foreign.filter((name) => !project.modules.has(name))));
}

function correctedFacts(
  report: Report,
  kinds: ReadonlyMap<string, ModuleKind>,
  sources: readonly FileFacts[],
  { merge, requires }: RuntimeInput,
): FileFacts[] {
  const draft = draftOf(report, sources, merge);
  const withFields = new Set(report.modules.flatMap(({ name, fields }) => (fields ? [name] : [])));
  const corrections = new Corrections(draft, new Definitions(sources), withFields);
  for (const module of report.modules) corrections.correct(module, scopeOf(`::${module.name}`, kinds));
  // What the collector could not make out, and whose it was, Ruby has answered; so no warning is kept.
  const corrected = draft.files.map((file) => ({
    ...file,
    facts: file.facts.flatMap((fact) =>
      draft.moduleOf(fact.owner) ? (corrections.replaced.get(fact) ?? [fact]) : [],
    ),
    diagnostics: [],
  }));
  const file = { ...NO_SOURCE, path: LAST_PATH };
  const files = [
    ...corrected,
    { file, facts: corrections.added, requires: [...requires], constantsUsed: [], diagnostics: [] },
  ];
  // A macro that asks whether a method exists defines less once a correction has supplied that method.
  for (let round = 0, before = 0; round < MAX_ROUNDS && corrections.added.length > before; round++) {
    before = corrections.added.length;
    const merged = merge(files);
    for (const module of report.modules)
      corrections.complete(module, merged, scopeOf(`::${module.name}`, kinds));
  }
  return files;
}

/**
 * Merges the files that are about the reported modules. One that only holds the code of a macro,
 * such as forwardable.rb, would otherwise pass for the project's own copy of a standard library.
 */
function draftOf(report: Report, sources: readonly FileFacts[], merge: RuntimeInput["merge"]): Project {
  const names = new Set(report.modules.map(({ name }) => `::${name}`));
  const whole = merge(sources);
  const relevant = sources.filter(({ facts }) =>
    facts.some(({ owner }) => names.has(whole.moduleOf(owner)?.name ?? "")),
  );
  return relevant.length === sources.length ? whole : merge(relevant);
}

function applyFlags(project: ReportedProject, report: Report, options: RuntimeInput): void {
  if (options.outline) for (const module of project.modules.values()) dropMembers(module);
  if (!options.mergesExisting && !options.todo) return;
  const existing = createEnvironment({
    libraries: [...options.analysis.libraries, ...options.requires.flatMap(librariesForFeature)],
    signatures: options.analysis.signatures,
    shelf: options.analysis.shelf,
    alsoDeclared: (name) => project.modules.has(name),
    indexVersionOnly: true,
  });
  const methods = new Map(report.modules.map((module) => [`::${module.name}`, module.methods]));
  for (const module of project.modules.values()) {
    if (options.todo) dropExisting(module, methods.get(module.name) ?? [], existing);
    if (options.mergesExisting) mergeExisting(module, existing, project);
  }
  if (options.todo)
    for (const name of project.constants.keys()) if (existing.find(name)) project.constants.delete(name);
}

import { collectSource } from "../collect";
import type { FileFacts } from "../collect/facts";
import { macrosOf } from "../collect/macros";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { leaveInputsOpen } from "../gems/callers";
import { cutMacros, macrosCalledIn } from "../gems/macros";
import { infer } from "../infer";
import { addSelfTypes } from "../infer/self-types";
import type { Shuffle } from "../infer/values/solver";
import { merge } from "../merge";
import { annotate } from "../merge/annotate";
import { withdrawEvidence } from "../merge/evidence";
import type { MergedProject } from "../merge/merged-project";
import type { Project } from "../model/project";
import type { AnalysisOptions, MacroExcerpt, ProjectFile, Source } from "../options";
import { PLUGINS, pluginsFor } from "../plugins";
import type { Plugin } from "../plugins/plugin";
import { attachObservations } from "../trace";

/** What a host is to read into the `projectFiles` option. A `*` matches within a name. */
export const PROJECT_FILES: readonly string[] = PLUGINS.flatMap((plugin) => plugin.projectFiles ?? []);

/** The folders and files that the project's own files show to be sources, with a note for each that cannot be told. */
export function defaultSourcesIn(files: readonly ProjectFile[]): {
  paths: string[];
  diagnostics: Diagnostic[];
} {
  const found = PLUGINS.flatMap((plugin) => plugin.defaultSources?.(files) ?? []);
  return {
    paths: found.flatMap((each) => each.paths),
    diagnostics: found.flatMap((each) => each.diagnostics),
  };
}

export function collect(source: Source): FileFacts {
  return collectSource(source, PLUGINS);
}

/** By path, with the evidence last. */
export function inOrder(files: Iterable<FileFacts>): FileFacts[] {
  return [...files].sort(
    ({ file: a }, { file: b }) =>
      Number(a.isEvidence) - Number(b.isEvidence) || (a.path < b.path ? -1 : a.path > b.path ? 1 : 0),
  );
}

const excerptFacts = new WeakMap<MacroExcerpt, FileFacts[]>();

/** None for one that does not parse: it was cut from a file that did, so the fault is nobody's to mend. */
function factsOfExcerpt(excerpt: MacroExcerpt): FileFacts[] {
  let files = excerptFacts.get(excerpt);
  if (!files) {
    const facts = collect({ path: excerpt.path, content: excerpt.ruby });
    facts.file.isEvidence = true;
    excerptFacts.set(
      excerpt,
      (files = facts.diagnostics.some(({ severity }) => severity === "error") ? [] : [facts]),
    );
  }
  return files;
}

/** The macros that these files, which are a gem's, lend to other code. */
export function macrosIn(files: readonly FileFacts[]): MacroExcerpt[] {
  return cutMacros(files, macrosOf(pluginsFor([])));
}

/** The model before inference. */
export function declare(
  files: readonly FileFacts[],
  options: AnalysisOptions,
  plugins = pluginsFor(options.projectFiles),
): MergedProject {
  const excerpts = options.shelf ? [...macrosCalledIn(files, options.shelf)].flatMap(factsOfExcerpt) : [];
  const project = merge(inOrder([...files, ...excerpts]), options, plugins);
  // Their macros are expanded by now, and the gems' signatures say the rest.
  withdrawEvidence(project, excerpts);
  annotate(project, plugins);
  for (const plugin of plugins) plugin.afterMerge?.(project);
  return project;
}

/** The stages between collection and output. The order of `files` does not matter. */
export function analyze(files: readonly FileFacts[], options: AnalysisOptions, shuffle?: Shuffle): Project {
  const plugins = pluginsFor(options.projectFiles);
  const project = beforeInference(files, options, plugins);
  infer(project, options.infer, plugins, shuffle);
  return afterInference(project, options, plugins);
}

export function beforeInference(
  files: readonly FileFacts[],
  options: AnalysisOptions,
  plugins: Plugin[],
): MergedProject {
  const project = declare(files, options, plugins);
  attachObservations(project, options.observations);
  if (options.forCallers) leaveInputsOpen(project);
  return project;
}

export function afterInference(project: MergedProject, options: AnalysisOptions, plugins: Plugin[]): Project {
  for (const plugin of plugins) plugin.afterInference?.(project);
  withdrawEvidence(project);
  // A gem has includers that are not in sight.
  if (options.infer !== "off" && !options.forCallers) addSelfTypes(project);
  return project;
}

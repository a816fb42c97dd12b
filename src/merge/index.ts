import type { CollectHooks } from "../collect/context";
import type { FileFacts } from "../collect/facts";
import type { AnalysisOptions } from "../options";
import { assemblyOf } from "./assembly";
import { applyExistingSignatures } from "./existing-signatures";
import { Expander } from "./expand/expander";
import { declareWithLibraries } from "./libraries";
import type { MemberHooks } from "./member-hooks";
import { mergeMembers } from "./members";
import type { MergedProject } from "./merged-project";
import { applyStatedTypes } from "./stated-types";

/** Facts of all files, in path order and with the evidence last, to one model. */
export function merge(
  files: readonly FileFacts[],
  options: AnalysisOptions,
  plugins: readonly (CollectHooks & MemberHooks)[],
): MergedProject {
  const project = declareWithLibraries(files, options);
  const expander = new Expander(project, plugins, project.declare);
  const expansions = expander.expandAll();
  // An expansion may have defined a module that an earlier superclass or mixin names.
  if (expansions.size > 0) project.linkAll([]);
  for (const diagnostic of [...files.flatMap((file) => file.diagnostics), ...project.linker.diagnostics]) {
    project.diagnostics.push(diagnostic);
  }
  mergeMembers(project, expansions);
  const assembly = assemblyOf(project, expander);
  for (const plugin of plugins) plugin.addMembers?.(assembly);
  applyStatedTypes(project);
  applyExistingSignatures(project);
  return project;
}

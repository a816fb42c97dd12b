import type { FileFacts } from "../collect/facts";
import type { AnalysisOptions } from "../options";
import { applyExistingSignatures } from "./existing-signatures";
import { expand } from "./expand";
import { declareWithLibraries } from "./libraries";
import { mergeMembers } from "./members";
import type { Project } from "./project";
import { applyStatedTypes } from "./stated-types";

/** Facts of all files, in path order, to one model. */
export function merge(files: readonly FileFacts[], options: AnalysisOptions): Project {
  const project = declareWithLibraries(files, options);
  const expansions = expand(project, project.declare);
  // An expansion may have defined a module that an earlier superclass or mixin names.
  if (expansions.size > 0) project.linkAll([]);
  for (const diagnostic of [...files.flatMap((file) => file.diagnostics), ...project.linker.diagnostics]) {
    project.diagnostics.push(diagnostic);
  }
  mergeMembers(project, expansions);
  applyStatedTypes(project);
  applyExistingSignatures(project);
  return project;
}

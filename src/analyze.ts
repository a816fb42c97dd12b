import type { FileFacts } from "./collect/facts";
import { infer } from "./infer";
import { merge } from "./merge";
import { annotate } from "./merge/annotate";
import { addGeneratedMembers, typeGeneratedMembers } from "./merge/expand";
import type { Project } from "./merge/project";
import type { AnalysisOptions } from "./options";

/** The stages between collection and output. The order of `files` does not matter. */
export function analyze(files: readonly FileFacts[], options: AnalysisOptions): Project {
  const inPathOrder = files.toSorted(({ file: a }, { file: b }) =>
    a.path < b.path ? -1 : a.path > b.path ? 1 : 0,
  );
  const project = merge(inPathOrder, options);
  annotate(project);
  addGeneratedMembers(project, options.schema);
  infer(project, options.infer);
  typeGeneratedMembers(project);
  return project;
}

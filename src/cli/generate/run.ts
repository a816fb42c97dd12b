import { formatStats } from "../../emit/stats";
import type { AnalysisOptions } from "../../options";
import { Workspace } from "../../workspace";
import type { Invocation } from "../command";
import { findSources } from "../files/find-sources";
import { loadSources } from "../load-sources";
import { STATS } from "../options";
import { loadAnalysisOptions, loadOutputOptions } from "../settings";
import { chooseDestination, typicalFile } from "./destination";
import { render, writeOutput } from "./write-output";

/** The bodies in an RBI file are placeholders, which say nothing of what a method returns. */
const RBI_ANALYSIS: Partial<AnalysisOptions> = { infer: "off", projectFiles: [] };

/** The `rb` and `rbi` commands. */
export async function runGenerate(invocation: Invocation, extension: ".rb" | ".rbi"): Promise<void> {
  const { reporter } = invocation;
  const destination = chooseDestination(invocation, extension.slice(1));
  const analysis = loadAnalysisOptions(invocation, destination.kind === "file" ? [destination.path] : []);
  const paths = await findSources(invocation, extension);
  if (paths.length === 0 && reporter.hasErrors) return;
  const outputOptions = await loadOutputOptions(invocation, typicalFile(destination));

  const isRbi = extension === ".rbi";
  const workspace = new Workspace(isRbi ? { ...analysis, ...RBI_ANALYSIS } : analysis);
  // The later stages know an RBI file by its extension.
  await loadSources(invocation, paths, workspace, isRbi ? "<stdin>.rbi" : undefined);
  const { project, diagnostics, texts } = workspace.output(outputOptions, (output, project) => {
    reporter.progress("Writing");
    return { project, diagnostics: output.diagnostics, texts: render(invocation, destination, output) };
  });
  writeOutput(invocation, destination, texts);

  reporter.report(diagnostics);
  if (invocation.get(STATS)) reporter.show(formatStats(project));
  const lines = workspace.files.reduce((sum, { file }) => sum + file.lineStarts.length - 1, 0);
  reporter.summarize(`Wrote signatures for ${paths.length} files (${lines} lines)`);
}

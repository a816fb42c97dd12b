import { analyze } from "../../analyze";
import { emit } from "../../emit";
import { formatStats } from "../../emit/stats";
import { isolatingFailures } from "../../isolate";
import type { AnalysisOptions } from "../../options";
import { collectFiles } from "../collect-files";
import type { Invocation } from "../command";
import { findSources } from "../files/find-sources";
import { STATS } from "../options";
import { loadAnalysisOptions, loadOutputOptions } from "../settings";
import { chooseDestination, typicalFile } from "./destination";
import { render, writeOutput } from "./write-output";

/** The bodies in an RBI file are placeholders, which say nothing of what a method returns. */
const RBI_ANALYSIS: Partial<AnalysisOptions> = { infer: "off", schema: undefined };

/** The `rb` and `rbi` commands. */
export async function runGenerate(invocation: Invocation, extension: ".rb" | ".rbi"): Promise<void> {
  const { reporter } = invocation;
  const destination = chooseDestination(invocation, extension.slice(1));
  const analysis = loadAnalysisOptions(invocation, destination.kind === "file" ? [destination.path] : []);
  const paths = await findSources(invocation, extension);
  if (paths.length === 0 && reporter.hasErrors) return;
  const outputOptions = await loadOutputOptions(invocation, typicalFile(destination));

  // The later stages know an RBI file by its extension.
  const files = await collectFiles(invocation, paths, extension === ".rbi" ? "<stdin>.rbi" : undefined);
  const { project, diagnostics, texts } = isolatingFailures(files, (usable) => {
    const project = analyze(usable, extension === ".rbi" ? { ...analysis, ...RBI_ANALYSIS } : analysis);
    reporter.progress("Writing");
    const output = emit(project, outputOptions);
    return { project, diagnostics: output.diagnostics, texts: render(invocation, destination, output) };
  });
  writeOutput(invocation, destination, texts);

  reporter.report(diagnostics);
  if (invocation.get(STATS)) reporter.show(formatStats(project));
  const lines = files.reduce((sum, { file }) => sum + file.lineStarts.length - 1, 0);
  reporter.summarize(`Wrote signatures for ${files.length} files (${lines} lines)`);
}

import { analyze } from "../../analyze";
import { emit } from "../../emit";
import { formatStats } from "../../emit/stats";
import { collectFiles } from "../collect-files";
import type { Invocation } from "../command";
import { findSources } from "../files/find-sources";
import { STATS } from "../options";
import { loadAnalysisOptions, loadOutputOptions } from "../settings";
import { chooseDestination, typicalFile } from "./destination";
import { writeOutput } from "./write-output";

/** The `rb` and `rbi` commands. */
export async function runGenerate(invocation: Invocation, extension: ".rb" | ".rbi"): Promise<void> {
  const { reporter } = invocation;
  const destination = chooseDestination(invocation, extension.slice(1));
  const analysis = loadAnalysisOptions(invocation, destination.kind === "file" ? [destination.path] : []);
  const paths = await findSources(invocation, extension);
  if (paths.length === 0 && reporter.hasErrors) return;
  const outputOptions = await loadOutputOptions(invocation, typicalFile(destination));

  const files = await collectFiles(invocation, paths);
  // The bodies in an RBI file are placeholders, which say nothing of what a method returns.
  const project = analyze(
    files,
    extension === ".rbi" ? { ...analysis, infer: "off", schema: undefined } : analysis,
  );
  reporter.progress("Writing");
  const output = emit(project, outputOptions);
  writeOutput(invocation, destination, output);

  reporter.report([...project.diagnostics, ...output.diagnostics]);
  if (invocation.get(STATS)) reporter.show(formatStats(project));
  const lines = files.reduce((sum, { file }) => sum + file.lineStarts.length - 1, 0);
  reporter.summarize(`Read ${files.length} files (${lines} lines) and wrote their signatures`);
}

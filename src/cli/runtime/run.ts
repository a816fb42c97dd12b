import type { Diagnostic, Message } from "../../diagnostics/diagnostic";
import {
  constantUnreadable,
  exitedWhileLoading,
  noSuchOwner,
  patternUnmatched,
  requireFailed,
  sourceUnused,
} from "../../diagnostics/runtime";
import type { AnalysisOptions } from "../../options";
import { NO_SOURCE } from "../../runtime/reflected-facts";
import { type Problem, type Report, sourcePathsOf } from "../../runtime/report";
import { askRuby } from "./ruby-process";
import { Workspace } from "../../workspace";
import { loadSources } from "../load-sources";
import { CommandError, type Invocation } from "../command";
import { statOf } from "../files/walk";
import { type Destination, typicalFile } from "../generate/destination";
import { render, writeOutput } from "../generate/write-output";
import { checkedLibraries, loadAnalysisOptions, loadOutputOptions } from "../settings";
import {
  AUTOLOAD,
  LONG_LIBRARY,
  MERGE,
  METHOD_OWNER,
  OUTLINE,
  REQUIRE,
  REQUIRE_RELATIVE,
  RUBY,
  TODO,
} from "./command";

const DESTINATION: Destination = { kind: "stream" };

const MESSAGES: Record<Problem["kind"], (subject: string, detail: string) => Message> = {
  require: requireFailed,
  exit: exitedWhileLoading,
  constant: constantUnreadable,
  owner: noSuchOwner,
};

export async function runRuntime(invocation: Invocation): Promise<void> {
  const { reporter } = invocation;
  const workspace = new Workspace(analysisOptions(invocation));
  const output = await loadOutputOptions(invocation, typicalFile(DESTINATION));
  const requires = invocation.get(REQUIRE);

  const report = await askRuby({
    command: invocation.get(RUBY) ?? "ruby",
    patterns: invocation.operands,
    requires,
    relativeRequires: invocation.get(REQUIRE_RELATIVE),
    methodOwners: invocation.get(METHOD_OWNER),
    autoload: invocation.get(AUTOLOAD),
    quiet: reporter.quiet,
  });
  if ("severity" in report) throw new CommandError(report);
  reporter.report([...report.problems.map(describeProblem), ...report.unmatched.map(patternUnmatched)]);
  if (report.modules.length === 0) return;

  await readSources(invocation, report, workspace);
  const emitted = workspace.runtimeOutput(report, {
    output,
    requires,
    mergesExisting: invocation.get(MERGE),
    todo: invocation.get(TODO),
    outline: invocation.get(OUTLINE),
  });
  writeOutput(invocation, DESTINATION, render(invocation, DESTINATION, emitted));
  reporter.report(emitted.diagnostics.map(withoutMadeUpPlace));
}

function analysisOptions(invocation: Invocation): AnalysisOptions {
  const libraries = checkedLibraries(invocation.get(LONG_LIBRARY));
  const analysis = loadAnalysisOptions(invocation);
  return { ...analysis, libraries: [...libraries, ...analysis.libraries] };
}

function withoutMadeUpPlace(diagnostic: Diagnostic): Diagnostic {
  const { severity, code, message } = diagnostic;
  return diagnostic.path === NO_SOURCE.path ? { severity, code, message } : diagnostic;
}

function describeProblem({ kind, subject, detail, location }: Problem): Diagnostic {
  return { ...MESSAGES[kind](subject, detail), ...location };
}

/** Ruby has loaded these files, so one that we cannot read is no error. A template is not even expected to parse. */
async function readSources(invocation: Invocation, report: Report, workspace: Workspace): Promise<void> {
  const paths = sourcePathsOf(report).filter((path) => statOf(path)?.isFile());
  await loadSources(invocation, paths, workspace);
  const failures = workspace.files
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ severity, path }) => severity === "error" && path?.endsWith(".rb"));
  invocation.reporter.report(failures.map((failure) => ({ ...failure, ...sourceUnused(failure.message) })));
}

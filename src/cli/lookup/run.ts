import { usage } from "../../diagnostics/cli";
import { noSuchMethod, noSuchModule } from "../../diagnostics/lookup";
import { createEnvironment } from "../../environment";
import { libraryDeclaring } from "../../environment/libraries";
import { absolute } from "../../environment/type-names";
import type { AnalysisOptions } from "../../options";
import type { Side } from "../../rbs/ast";
import { CommandError, type Invocation } from "../command";
import { loadAnalysisOptions } from "../settings";
import { writeStandardOutput } from "../streams";
import { ancestorLines, listLines, methodLines, methodNameLines } from "./answers";
import { CLASS, INHERIT, INSTANCE_SIDE, INTERFACE, MODULE, SINGLETON_SIDE, SOURCE } from "./commands";
import { signatureSubject, type Subject } from "./subject";

export async function runList(invocation: Invocation): Promise<void> {
  const flags = { class: CLASS, module: MODULE, interface: INTERFACE };
  const kinds = (["class", "module", "interface"] as const).filter((kind) => invocation.get(flags[kind]));
  print(invocation, listLines(await loadSubject(invocation), kinds));
}

export async function runAncestors(invocation: Invocation): Promise<void> {
  const { subject, name, side } = await readQuestion(invocation, "ancestors");
  print(invocation, ancestorLines(subject, name, side));
}

export async function runMethods(invocation: Invocation): Promise<void> {
  const { subject, name, side } = await readQuestion(invocation, "methods");
  print(invocation, methodNameLines(subject, name, side, invocation.get(INHERIT)));
}

export async function runMethod(invocation: Invocation): Promise<void> {
  const { subject, name, side } = await readQuestion(invocation, "method");
  const [, method = ""] = invocation.operands;
  const lines = methodLines(subject, name, side, method);
  if (!lines) throw new CommandError(noSuchMethod(method));
  print(invocation, lines);
}

async function readQuestion(
  invocation: Invocation,
  command: string,
): Promise<{ subject: Subject; name: string; side: Side }> {
  const flagged = [INSTANCE_SIDE, SINGLETON_SIDE].filter(
    (side) => invocation.isOnCommandLine(side) && invocation.get(side),
  );
  if (flagged.length > 1)
    throw new CommandError(usage("--instance and --singleton cannot both be given", command));
  const side = flagged[0] !== INSTANCE_SIDE && invocation.get(SINGLETON_SIDE) ? "singleton" : "instance";
  const name = absolute(invocation.operands[0] ?? "");
  const subject = await loadSubject(invocation);
  if (!subject.moduleOf(name)) throw new CommandError(noSuchModule(name, libraryDeclaring(name)));
  return { subject, name, side };
}

async function loadSubject(invocation: Invocation): Promise<Subject> {
  const analysis = loadAnalysisOptions(invocation);
  if (invocation.get(SOURCE).length > 0) return loadSourceSubject(invocation, analysis);
  return signatureSubject(createEnvironment({ ...analysis, indexVersionOnly: true }));
}

/** The stages that read Ruby are loaded only here. */
async function loadSourceSubject(invocation: Invocation, analysis: AnalysisOptions): Promise<Subject> {
  const { Workspace } = await import("../../workspace");
  const { loadSources } = await import("../load-sources");
  const { findSources } = await import("../files/find-sources");
  const { sourceSubject } = await import("./source-subject");
  const paths = await findSources(invocation, ".rb", invocation.get(SOURCE));
  const workspace = new Workspace(analysis);
  await loadSources(invocation, paths, workspace);
  const project = workspace.project();
  // Warnings concern the whole project, and would bury the answer to one question.
  invocation.reporter.report(project.diagnostics.filter(({ severity }) => severity === "error"));
  const environment = createEnvironment({
    libraries: project.environment.libraries,
    signatures: analysis.signatures,
    shelf: analysis.shelf,
    alsoDeclared: (name) => project.modules.has(name),
    indexVersionOnly: true,
  });
  return sourceSubject(project, environment);
}

function print({ reporter }: Invocation, lines: readonly string[]): void {
  reporter.clearProgress();
  writeStandardOutput(lines.map((line) => `${line}\n`).join(""));
}

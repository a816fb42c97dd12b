import { commandNotStarted, nothingObserved, recorderFault } from "../../diagnostics/trace";
import { DEFAULT_ANALYSIS, type Observations } from "../../options";
import { counted } from "../../text/counted";
import { currentObservations } from "../../trace";
import { addLine, printObservations } from "../../trace/observations";
import { Workspace } from "../../workspace";
import { CommandError, type Ending, type Invocation } from "../command";
import { PATHS } from "../config";
import { errorCode } from "../files/error-code";
import { findSources } from "../files/find-sources";
import { statOf } from "../files/walk";
import { writeFileAtomically } from "../files/write";
import { loadSources } from "../load-sources";
import { observationsPath, readObservations } from "../observations";
import { RESET } from "./command";
import { runTraced } from "./traced-process";

export async function runTrace(invocation: Invocation): Promise<Ending | undefined> {
  const { reporter, operands: command } = invocation;
  const path = observationsPath(invocation);
  const readEarlier = (): Observations | undefined =>
    invocation.get(RESET) || !statOf(path) ? new Map() : readObservations(path, reporter);
  const sources = await findSources(invocation, ".rb", invocation.get(PATHS));
  // A damaged file is better found before the tests than after them.
  if (!readEarlier() || reporter.hasErrors) return undefined;

  const trace = await runTraced(command, sources);
  if (trace instanceof Error)
    throw new CommandError(commandNotStarted(command[0] ?? "", String(errorCode(trace) ?? trace.message)));
  const { ending, lines, processes, fault } = trace;
  if (fault) reporter.report([recorderFault(fault)]);
  if (lines.size === 0) {
    const hasPassed = "status" in ending && ending.status === 0;
    reporter.report([nothingObserved(processes === 0 ? "noRecorder" : hasPassed ? "noCalls" : "failed")]);
    return ending;
  }

  // Another trace may have written the file meanwhile.
  const observations = readEarlier();
  if (!observations) return ending;
  for (const line of lines) addLine(observations, line);
  const workspace = new Workspace(DEFAULT_ANALYSIS);
  await loadSources(invocation, sources, workspace);
  const project = workspace.declarations();
  const isPartial =
    invocation.isOnCommandLine(PATHS) || project.diagnostics.some(({ severity }) => severity === "error");
  const current = currentObservations(project, observations, isPartial);
  if (writeFileAtomically(path, printObservations(current), reporter)) {
    const slots = [...current.values()]
      .flatMap((each) => [...each.keys()])
      .filter((slot) => slot !== "superclass");
    reporter.inform(`${path} has observations of ${counted(slots.length, "slot")}.`);
  }
  return ending;
}

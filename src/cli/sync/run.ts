import { type Diagnostic, inReadingOrder } from "../../diagnostics/diagnostic";
import { moreDrift } from "../../diagnostics/drift";
import { allDeleted } from "../../diagnostics/sync";
import { identityOf } from "../../drift/accepted";
import type { Finding } from "../../drift/finding";
import { formatStats } from "../../emit/stats";
import type { SyncPlan } from "../../sync/plan";
import { sourcesOf } from "../../sync/lock";
import type { Workspace } from "../../workspace";
import type { Invocation } from "../command";
import { Inputs, recording, recordInto } from "../files/inputs";
import { STATS } from "../options";
import { readAccepted } from "./accepted";
import { applyWrites, plannedWrites, type Write } from "./apply";
import { remember, usesCache } from "./cache";
import { CHECK, FAIL_ON_CHANGE } from "./commands";
import { manifestWrites } from "./manifest";
import { inputsAfter, reportsAfter } from "./next-run";
import { type LoadedProject, loadProject } from "./project";
import { relocated } from "./relocate";
import { describeChanges, describeDifferences } from "./summary";

const MAX_FINDINGS_SHOWN = 5;

export interface PreparedSync extends LoadedProject {
  plan: SyncPlan;
  /** What was reported while the project was read. */
  reports: readonly (readonly Diagnostic[])[];
}

/** `inspect` is given the plan, before it is carried out. */
export async function runSync(
  invocation: Invocation,
  inspect?: (plan: SyncPlan) => void,
): Promise<"outOfDate" | undefined> {
  const { reporter } = invocation;
  const isCheck = invocation.get(CHECK);
  const inputs = usesCache(invocation) && !isCheck ? new Inputs() : undefined;
  recordInto(inputs);
  try {
    const prepared = await prepareSync(invocation);
    if (!prepared) return undefined;
    const { plan, folder, request } = prepared;
    inspect?.(plan);
    const { writes, written } = await carryOut(invocation, prepared, inputs);
    if (isCheck) {
      if (writes.length > 0) reporter.show(await describeDifferences(writes, folder, process.argv.slice(2)));
      return writes.length > 0 ? "outOfDate" : undefined;
    }
    if (written.length > 0) reporter.inform(describeChanges(written, plan));
    reporter.summarize(`Synced ${request.selected.size} files`);
    return written.length > 0 && invocation.get(FAIL_ON_CHANGE) ? "outOfDate" : undefined;
  } finally {
    recordInto(undefined);
  }
}

/** Reads and plans, and writes nothing. */
export async function prepareSync(
  invocation: Invocation,
  workspace?: Workspace,
): Promise<PreparedSync | undefined> {
  const { reports } = invocation.reporter;
  const earlier = reports.length;
  const loaded = await loadProject(invocation, workspace);
  return (
    loaded && { ...loaded, reports: reports.slice(earlier), plan: loaded.workspace.planSync(loaded.request) }
  );
}

/** Writes and reports. Given this run's `inputs`, it answers with those of the next, and puts them in the cache. */
export async function carryOut(
  invocation: Invocation,
  { plan, folder, workspace, request, surroundings, reports }: PreparedSync,
  inputs: Inputs | undefined,
): Promise<{ writes: Write[]; written: Write[]; inputs: Inputs | undefined }> {
  const { reporter } = invocation;
  const earlier = reporter.reports.length;
  const isAllDeleted =
    folder.files.size === 0 && plan.texts.size === 0 && !request.adopt && sourcesOf(plan.lock).length > 0;
  const writes = plannedWrites(plan, folder, await manifestWrites(folder.path, plan.libraries, reporter));
  const isCheck = invocation.get(CHECK);
  reporter.report([
    ...(await relocated(plan.diagnostics, isCheck ? [] : writes, plan)),
    ...(isAllDeleted ? [{ ...allDeleted(), path: folder.lockPath }] : []),
  ]);
  if (invocation.get(STATS)) reporter.show(formatStats(plan.outcome.generation.project));

  if (!isCheck) reporter.progress("Writing");
  const written = isCheck ? [] : recording(undefined, () => applyWrites(writes, plan, folder, reporter));
  const accepted = reporter.quiet || isAllDeleted ? undefined : readAccepted(folder, reporter);
  const findings = accepted ? workspace.driftAfter(plan, surroundings) : [];
  const driftBeside = (reported: readonly Diagnostic[]): Diagnostic[] =>
    firstFew(findings, accepted ?? new Set(), reported);
  const said = { whileReading: reports, afterwards: reporter.reports.slice(earlier), driftBeside };
  reporter.report(await relocated(driftBeside(plan.diagnostics), written, plan));

  const next = inputs && inputsAfter(written, inputs, folder);
  const isDone = next && usesCache(invocation) && written.length === writes.length;
  const nextReports = isDone && reportsAfter(written, plan, folder, said);
  if (nextReports) remember(invocation, next, nextReports);
  return { writes, written, inputs: next };
}

/** A wrong signature matters more than a missing one. A place that the sync has reported is not named again. */
function firstFew(
  findings: readonly Finding[],
  accepted: ReadonlySet<string>,
  reported: readonly Diagnostic[],
): Diagnostic[] {
  const placeOf = ({ path, line }: Diagnostic): string => `${path}:${line}`;
  const places = new Set(reported.filter(({ line }) => line).map(placeOf));
  const isMissing = ({ code }: Diagnostic): boolean => code === "drift-no-signature";
  const open = inReadingOrder(
    findings.filter((each) => !accepted.has(identityOf(each)) && !places.has(placeOf(each))),
  );
  open.sort((a, b) => Number(isMissing(a)) - Number(isMissing(b)));
  const more = open.length - MAX_FINDINGS_SHOWN;
  return [...open.slice(0, MAX_FINDINGS_SHOWN), ...(more > 0 ? [moreDrift(more)] : [])];
}

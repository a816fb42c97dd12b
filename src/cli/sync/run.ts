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
import { inTurn, removeLeftovers } from "../files/write";
import { STATS } from "../options";
import type { Reporter } from "../reporter";
import { readAccepted } from "./accepted";
import { applyWrites, isOutrun, plannedWrites, type LockAlone, type Write } from "./apply";
import { remember, usesCache } from "./cache";
import { ADOPT, CHECK, FAIL_ON_CHANGE, REGENERATE } from "./commands";
import { untrackedHeirs } from "./heirs";
import { manifestWrites } from "./manifest";
import { inputsAfter, reportsAfter } from "./next-run";
import { type LoadedProject, loadProject } from "./project";
import { relocated } from "./relocate";
import { describeChanges, describeDifferences, describeRemedy } from "./summary";

const MAX_FINDINGS_SHOWN = 5;

export interface PreparedSync extends LoadedProject {
  plan: SyncPlan;
  /** What was reported while the project was read. */
  reports: readonly (readonly Diagnostic[])[];
}

export interface SyncResult {
  writes: Write[];
  written: Write[];
  prepared: PreparedSync;
  /** What it has read. */
  read: Inputs;
  /** What the next run would read. */
  next: Inputs;
}

/** Absent, with an error reported, where too much is missing. `inspect` is given the plan, before it is carried out. */
export async function runSync(
  invocation: Invocation,
  inspect?: (plan: SyncPlan) => void,
): Promise<SyncResult | undefined> {
  const { reporter } = invocation;
  try {
    for (;;) {
      const inputs = new Inputs();
      recordInto(inputs);
      const prepared = await prepareSync(invocation);
      if (!prepared) return undefined;
      const { plan, folder, request } = prepared;
      inspect?.(plan);
      const result = await carryOut(invocation, prepared, inputs);
      if (!result) continue;
      const { writes, written } = result;
      if (invocation.get(CHECK) && writes.length > 0)
        reporter.show(
          `${await describeDifferences(writes, folder)}\n${describeRemedy(writes, process.argv.slice(2))}`,
        );
      if (written.length > 0) reporter.inform(describeChanges(written, plan));
      if (!invocation.get(CHECK)) reporter.summarize(`Synced ${request.selected.size} files`);
      return result;
    }
  } finally {
    recordInto(undefined);
  }
}

/** Reads and plans, and writes nothing. */
export async function prepareSync(
  invocation: Invocation,
  workspace?: Workspace,
  admitted: readonly string[] = [],
): Promise<PreparedSync | undefined> {
  const { reports } = invocation.reporter;
  const earlier = reports.length;
  const loaded = await loadProject(invocation, workspace, admitted);
  const prepared = loaded && {
    ...loaded,
    reports: reports.slice(earlier),
    plan: loaded.workspace.planSync(loaded.request),
  };
  const heirs =
    prepared && admitted.length === 0
      ? untrackedHeirs(prepared.untracked, prepared.plan, prepared.folder.lock)
      : [];
  return heirs.length > 0 ? prepareSync(invocation, workspace, heirs) : prepared;
}

export async function writesFor(
  { plan, folder }: PreparedSync,
  alone: LockAlone,
  reporter: Reporter,
): Promise<Write[]> {
  return plannedWrites(plan, folder, await manifestWrites(folder.path, plan.libraries, reporter), alone);
}

/** Writes, reports, and tells the cache. Absent, with nothing done, where another sync has come first. */
export async function carryOut(
  invocation: Invocation,
  prepared: PreparedSync,
  read: Inputs,
  alone: LockAlone = lockAloneFor(invocation),
): Promise<SyncResult | undefined> {
  const { plan, folder, workspace, request, surroundings, reports } = prepared;
  const { reporter } = invocation;
  const earlier = reporter.reports.length;
  const isAllDeleted =
    folder.files.size === 0 && plan.texts.size === 0 && !request.adopt && sourcesOf(plan.lock).length > 0;
  const isCheck = invocation.get(CHECK);
  const writes = await writesFor(prepared, alone, reporter);
  const messages = [
    ...(await relocated(plan.diagnostics, isCheck ? [] : writes, plan)),
    ...(isAllDeleted ? [{ ...allDeleted(), path: folder.lockPath }] : []),
  ];
  const write = (): Write[] | undefined => {
    if (isOutrun(folder)) return undefined;
    reporter.progress("Writing");
    return applyWrites(writes, plan, folder, reporter);
  };
  const written =
    isCheck || writes.length === 0 ? [] : await inTurn(folder.path, () => recording(undefined, write));
  if (!written) return undefined;
  if (!isCheck) removeLeftovers(folder.path);
  reporter.report(messages);
  if (invocation.get(STATS)) reporter.show(formatStats(plan.outcome.generation.project));

  const accepted = reporter.quiet || isAllDeleted ? undefined : readAccepted(folder, reporter);
  const findings = accepted ? workspace.driftAfter(plan, surroundings) : [];
  const driftBeside = (reported: readonly Diagnostic[]): Diagnostic[] =>
    firstFew(findings, accepted ?? new Set(), reported);
  const said = { whileReading: reports, afterwards: reporter.reports.slice(earlier), driftBeside };
  reporter.report(await relocated(driftBeside(plan.diagnostics), written, plan));

  const next = inputsAfter(written, read, folder);
  // What a hook has left unrecorded, a plain sync is still to write.
  const isDone =
    written.length === writes.length &&
    (alone === "ifChanged" ||
      written.length > 0 ||
      plannedWrites(plan, folder, [], "ifChanged").length === 0);
  const nextReports =
    isDone && !isCheck && usesCache(invocation) && reportsAfter(written, plan, folder, said);
  if (nextReports) remember(invocation, next, nextReports);
  return { writes, written, prepared, read, next };
}

function lockAloneFor(invocation: Invocation): LockAlone {
  if (invocation.get(ADOPT) || invocation.get(REGENERATE).length > 0) return "ifChanged";
  if (invocation.get(CHECK)) return "never";
  return invocation.get(FAIL_ON_CHANGE) ? "ifUrgent" : "ifChanged";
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

/** What a sync would read and say if it ran right after this one. It would write nothing. */
import { basename, dirname, resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { SyncPlan } from "../../sync/plan";
import { sourcesOf } from "../../sync/lock";
import { isShownOnce } from "../../sync/warnings";
import { type Input, Inputs, noteInput, recording, UNREPEATABLE } from "../files/inputs";
import { pathWithin } from "../files/paths";
import { hasText } from "../files/read";
import { askAgain } from "../files/recheck";
import { isMissing, statOf } from "../files/walk";
import { quietReporter } from "../reporter";
import { findSignatureFiles } from "../signatures";
import type { Write } from "./apply";
import type { SignatureFolder } from "./folder";

/** Only our own writes are taken in: what anyone else has changed meanwhile must still show as a change. */
export function inputsAfter(written: readonly Write[], before: Inputs, folder: SignatureFolder): Inputs {
  if (written.length === 0) return before;
  const touched = new Set<string>();
  for (const { path } of written) {
    // The folders around it may have been made or removed.
    let each = resolve(path);
    do touched.add(each);
    while (!touched.has((each = dirname(each))) && pathWithin(folder.path, each) !== undefined);
  }
  const kept: Input[] = [];
  const outdated: Input[] = [];
  const names = new Set([...touched].map((path) => basename(path)));
  const isTouched = (subject: string): boolean =>
    (names.has(basename(subject)) || subject.endsWith(".")) && touched.has(resolve(subject));
  for (const input of before) (isTouched(input[1]) ? outdated : kept).push(input);

  const after = new Inputs(kept);
  const distrust = (path: string): void => noteInput("content", path, () => UNREPEATABLE);
  recording(after, () => {
    outdated.forEach(askAgain);
    for (const write of written) if (!isAsWritten(write)) distrust(write.path);
    const files = statOf(folder.path) ? findSignatureFiles([folder.path], quietReporter()) : [];
    for (const path of files) if (after.answerTo("content", path) === undefined) distrust(path);
  });
  return after;
}

function isAsWritten({ path, text }: Write): boolean {
  return isMissing(path) ? text === "" : hasText(path, text);
}

type Reports = readonly (readonly Diagnostic[])[];

/** What a sync has said, but for its drift, which `driftBeside` gives for the messages that stand beside it. */
export interface Said {
  whileReading: Reports;
  afterwards: Reports;
  driftBeside(reported: readonly Diagnostic[]): Diagnostic[];
}

/** Absent where only a real run can tell. */
export function reportsAfter(
  written: readonly Write[],
  plan: SyncPlan,
  folder: SignatureFolder,
  { whileReading, afterwards, driftBeside }: Said,
): Reports | undefined {
  if (written.length === 0) return [...whileReading, ...afterwards, driftBeside(plan.diagnostics)];
  // A path that named a deleted file names nothing now.
  const sources = new Set(sourcesOf(plan.lock));
  const hasForgotten = folder.lock && sourcesOf(folder.lock).some((source) => !sources.has(source));
  if (hasForgotten || written.some(({ text }) => text === "")) return undefined;
  // A message of sync's own may be of a decision that is now made.
  const ofCode = new Set(plan.outcome.generation.outline.diagnostics);
  if (!afterwards.flat().every((each) => ofCode.has(each))) return undefined;
  const repeated = plan.diagnostics.filter((each) => !isShownOnce(each));
  const next = [...whileReading, repeated, driftBeside(repeated)];
  // Its line may have moved.
  const paths = new Set<string | undefined>(written.map(({ path }) => path));
  return next.flat().some(({ path }) => paths.has(path)) ? undefined : next;
}

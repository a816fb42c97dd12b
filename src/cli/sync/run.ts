import { posix } from "node:path";
import { allDeleted, noStandardInput } from "../../diagnostics/sync";
import { formatStats } from "../../emit/stats";
import { isolatingFailures } from "../../isolate";
import { planSync } from "../../sync";
import { collectFiles } from "../collect-files";
import { CommandError, type Invocation } from "../command";
import { canonicalPath } from "../files/paths";
import { STANDARD_INPUT } from "../files/read";
import { STATS } from "../options";
import { loadAnalysisOptions, loadOutputOptions } from "../settings";
import { applyWrites, plannedWrites } from "./apply";
import { CHECK, FAIL_ON_CHANGE, PRUNE, SIG } from "./commands";
import { readSignatureFolder } from "./folder";
import { mirrorInto, selectSources } from "./sources";
import { describeChanges, describeDifferences } from "./summary";

const DEFAULT_FOLDER = "sig";

export async function runSync(invocation: Invocation): Promise<"outOfDate" | undefined> {
  const { reporter } = invocation;
  if (invocation.operands.includes(STANDARD_INPUT)) throw new CommandError(noStandardInput());
  const folder = readSignatureFolder(canonicalPath(invocation.get(SIG) ?? DEFAULT_FOLDER), invocation);
  if (!folder) return undefined;
  const analysis = loadAnalysisOptions(invocation, [...folder.files.keys()]);
  // With some of the signatures missing, every type that rests on them would be rewritten.
  if (reporter.hasErrors) return undefined;
  const { paths, selected } = await selectSources(invocation, folder.lock);
  if (selected.size === 0 && reporter.hasErrors) return undefined;

  const input = {
    selected,
    signatures: new Map([...folder.files].map(([path, { text }]) => [path, text])),
    lock: folder.lock,
    stubsPath: folder.stubsPath,
    mirror: mirrorInto(folder.path),
    prune: invocation.get(PRUNE),
    analysis,
    output: await loadOutputOptions(invocation, posix.join(folder.path, "signatures.rbs")),
  };
  const plan = isolatingFailures(await collectFiles(invocation, paths), (files) =>
    planSync({ ...input, files }),
  );
  const isStart = folder.lock === undefined;
  reporter.report([
    // A note on the whole run, such as of other gems' constants, would otherwise come with every commit.
    ...plan.codeDiagnostics.filter(({ path, severity }) =>
      path === undefined ? isStart || severity !== "note" : selected.has(path) || !paths.includes(path),
    ),
    ...plan.diagnostics,
    ...(folder.files.size === 0 && plan.texts.size === 0 && plan.lock.size > 0
      ? [{ ...allDeleted(), path: folder.lockPath }]
      : []),
  ]);
  if (invocation.get(STATS)) reporter.show(formatStats(plan.project));

  const writes = plannedWrites(plan, folder);
  if (invocation.get(CHECK)) {
    if (writes.length > 0) reporter.show(await describeDifferences(writes, folder, process.argv.slice(2)));
    return writes.length > 0 ? "outOfDate" : undefined;
  }
  reporter.progress("Writing");
  const written = applyWrites(writes, plan, folder, reporter);
  if (written.length > 0) reporter.inform(describeChanges(written, plan.changes));
  reporter.summarize(`Synced ${selected.size} files`);
  return written.length > 0 && invocation.get(FAIL_ON_CHANGE) ? "outOfDate" : undefined;
}

import { linkedOutside } from "../../diagnostics/cli";
import { inReadingOrder } from "../../diagnostics/diagnostic";
import { noSignatures } from "../../diagnostics/drift";
import { identityOf, printAccepted } from "../../drift/accepted";
import { counted } from "../../text/counted";
import type { Invocation } from "../command";
import { staysWithin } from "../files/paths";
import { asStaged } from "../files/staged";
import { exists } from "../files/walk";
import { whyReadOnly, writeFileAtomically } from "../files/write";
import { writeStandardOutput } from "../streams";
import { acceptedPath, readAccepted } from "../sync/accepted";
import { TRACKED } from "../sync/commands";
import { loadProject } from "../sync/project";
import { unstagedInputs } from "../sync/unstaged";
import { ACCEPT, FORMAT } from "./command";
import { formatFindings } from "./formats";

export async function runDrift(invocation: Invocation): Promise<"outOfDate" | undefined> {
  const { reporter } = invocation;
  const judgesCommit = invocation.get(TRACKED) && !invocation.get(ACCEPT);
  const { loaded, accepted } = await asStaged(judgesCommit ? unstagedInputs(invocation) : [], async () => {
    const loaded = await loadProject(invocation);
    return { loaded, accepted: loaded && readAccepted(loaded.folder, reporter) };
  });
  if (!loaded || !accepted) return undefined;
  const { folder, workspace, request, surroundings, isWhole } = loaded;
  if (folder.files.size === 0 && !folder.lock) {
    reporter.report([{ ...noSignatures(), path: folder.path }]);
    return undefined;
  }
  const { findings, errors } = workspace.findDrift(request, surroundings);
  reporter.report(errors);

  if (invocation.get(ACCEPT)) {
    const path = acceptedPath(folder);
    // A run that did not look at everything cannot tell which of the earlier findings are mended.
    const sawAll =
      isWhole && !reporter.hasErrors && workspace.files.every(({ file }) => request.selected.has(file.path));
    const text = printAccepted([...(sawAll ? [] : accepted), ...findings.map(identityOf)]);
    const obstacle = staysWithin(folder.path, path) ? exists(path) && whyReadOnly(path) : linkedOutside();
    if (obstacle) reporter.report([{ ...obstacle, path }]);
    else if (writeFileAtomically(path, text, reporter))
      reporter.inform(`accepted ${counted(findings.length, "finding")} in ${path}`);
    return undefined;
  }

  const open = inReadingOrder(findings.filter((each) => !accepted.has(identityOf(each))));
  reporter.clearProgress();
  writeStandardOutput(formatFindings(open, invocation.get(FORMAT)));
  if (open.length === 0) return undefined;
  reporter.inform(
    `${counted(open.length, "finding")}. To fail only for later ones, run: rbs-proto drift --accept`,
  );
  return "outOfDate";
}

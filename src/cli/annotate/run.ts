import { isatty } from "node:tty";
import { afterEdits, type FileEdit } from "../../annotate";
import { rewrite } from "../../annotate/rewrite";
import { programChanged, sourceChanged, unknownDialect } from "../../diagnostics/annotate";
import { usage } from "../../diagnostics/cli";
import type { Message } from "../../diagnostics/diagnostic";
import { decodeRuby } from "../../ruby/decode";
import { counted } from "../../text/counted";
import { printable } from "../../text/printable";
import { Workspace } from "../../workspace";
import { CommandError, type Invocation } from "../command";
import { findSources } from "../files/find-sources";
import { canonicalPath, realPath } from "../files/paths";
import { readBytes, STANDARD_INPUT } from "../files/read";
import { whyReadOnly, writeFileAtomically } from "../files/write";
import { typicalFile } from "../generate/destination";
import { loadSources } from "../load-sources";
import { loadAnalysisOptions, loadOutputOptions } from "../settings";
import { writeStandardOutput } from "../streams";
import { ALL, DIALECT, DIFF } from "./command";

export async function runAnnotate(invocation: Invocation): Promise<void> {
  const { reporter } = invocation;
  if (invocation.operands.includes(STANDARD_INPUT))
    throw new CommandError(usage("annotate changes files, so it cannot read standard input", "annotate"));
  const workspace = new Workspace(loadAnalysisOptions(invocation));
  // An annotation is never changed again, so none is written while some of the signatures are missing.
  if (reporter.hasErrors) return;
  const paths = await findSources(invocation);
  if (paths.length === 0 && reporter.hasErrors) return;
  const output = await loadOutputOptions(invocation, typicalFile({ kind: "stream" }));
  await loadSources(invocation, paths, workspace);
  const plan = workspace.planAnnotations(invocation.get(DIALECT), { all: invocation.get(ALL), output });
  if (!plan) throw new CommandError(unknownDialect(invocation.get(DIALECT)));

  const done: FileEdit[] = [];
  for (const edit of plan.edits) if (await carryOut(edit, invocation)) done.push(edit);
  const diagnostics = [...plan.diagnostics, ...plan.skipped];
  reporter.report(invocation.get(DIFF) ? diagnostics : afterEdits(diagnostics, done));
  const annotations = counted(
    done.reduce((sum, { count }) => sum + count, 0),
    "annotation",
  );
  const skipped = plan.skipped.length > 0 ? `; skipped ${counted(plan.skipped.length, "place")}` : "";
  reporter.inform(
    `${invocation.get(DIFF) ? "Would add" : "Added"} ${annotations} to ${counted(done.length, "file")}${skipped}`,
  );
}

/** A file that cannot be written is reported, and holds up only itself. */
async function carryOut({ file, insertions }: FileEdit, invocation: Invocation): Promise<boolean> {
  const { reporter } = invocation;
  const { path } = file;
  const refuse = (message: Message): false => {
    reporter.report([{ ...message, path }]);
    return false;
  };
  const old = readBytes(path);
  if (!Buffer.isBuffer(old)) return refuse(old);
  if (decodeRuby(old).text !== file.text) return refuse(sourceChanged());
  const annotated = rewrite(file, old, insertions);
  if (!annotated) return refuse(programChanged());
  if (invocation.get(DIFF)) {
    reporter.clearProgress();
    writeStandardOutput(await patchOf(path, old, annotated));
    return true;
  }
  const obstacle = whyReadOnly(path);
  return obstacle ? refuse(obstacle) : writeFileAtomically(path, annotated, reporter);
}

/** In the file's own bytes, so that `git apply` takes it. A terminal is spared the control codes among them. */
async function patchOf(path: string, old: Buffer, annotated: Buffer): Promise<string | Buffer> {
  const { createTwoFilesPatch } = await import("diff");
  // Neither git nor `patch` changes a file through a link.
  const name = Buffer.from(canonicalPath(realPath(path))).toString("latin1");
  const patch = createTwoFilesPatch(
    quotedForGit(`a/${name}`),
    quotedForGit(`b/${name}`),
    old.toString("latin1"),
    annotated.toString("latin1"),
  );
  const bytes = Buffer.from(patch.slice(patch.indexOf("--- ")), "latin1");
  return isatty(1) ? bytes.toString().split(/\r?\n/).map(printable).join("\n") : bytes;
}

/** A name with a control code stands in quotes, with octal escapes. */
function quotedForGit(name: string): string {
  const escaped = name.replace(
    /[^ -~\x80-\xff]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}

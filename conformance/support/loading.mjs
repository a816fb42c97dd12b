import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCli, scratch } from "./process.mjs";
import { complaintsAbout } from "./validate.mjs";

/** Errors that are the input's, such as a template saved as `.rb`, rather than ours. */
const INPUT_ERROR = /\[(syntax-error|erb-template|binary-file)\]$/;

/** Generates signatures with stubs, and resolves to what is wrong with them: empty where they load. */
export async function faultsInLoading(name, sources, { perFile = false, args = [], majors } = {}) {
  const folder = scratch("loading", [name, perFile ? "per-file" : "single", ...args].join(" "));
  const destination = perFile ? ["--out-dir", join(folder, "sig"), "--base-dir", sources] : [];
  const { status, stdout, stderr } = await runCli(
    ["rb", sources, "--no-collection", "--stubs", join(folder, "stubs.rbs"), ...destination, ...args],
    { cwd: folder },
  );
  if (!perFile) writeFileSync(join(folder, "all.rbs"), stdout);
  writeFileSync(join(folder, "stderr.txt"), stderr);
  const errors = stderr.split("\n").filter((line) => / error: |\[internal-/.test(line));
  const ours = errors.filter((line) => !INPUT_ERROR.test(line));
  if (ours.length > 0 || (status !== 0 && errors.length === 0)) return ours.join("\n") || stderr.slice(-1000);
  return complaintsAbout([folder], majors);
}

/** `results` has the faults of each subject, empty where it loads. */
export function reportLoading(report, label, results) {
  const failures = results.filter(Boolean);
  const loaded = results.length - failures.length;
  report(label, failures.length === 0, `${loaded} of ${results.length} load${failures.join("")}`);
}

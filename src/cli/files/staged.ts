/** Lets a run read the project as a commit would have it, with nothing changed on disk. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { checkOutStaged, type Unstaged } from "./git";
import { realPath, useStandIns } from "./paths";
import { isMissing } from "./walk";

/** While `work` runs, each of these files reads as git's index has it, or is missing if that lacks it. */
export async function asStaged<Result>(
  unstaged: readonly Unstaged[],
  work: () => Result | Promise<Result>,
): Promise<Result> {
  if (unstaged.length === 0) return work();
  const folder = mkdtempSync(join(tmpdir(), "rbs-proto-staged-"));
  try {
    const here = checkOutStaged(
      unstaged.flatMap(({ path, isTracked }) => (isTracked ? path : [])),
      folder,
    );
    const standIns = new Map<string, string>();
    for (const { path, isTracked } of unstaged) {
      let each = path;
      // A folder that was deleted with its files stands in too.
      do standIns.set(realPath(each), join(here, each));
      while (isTracked && isMissing((each = dirname(each))));
    }
    useStandIns(standIns);
    return await work();
  } finally {
    useStandIns(new Map());
    rmSync(folder, { recursive: true, force: true });
  }
}

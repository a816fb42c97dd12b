import type { FileFacts } from "../collect/facts";
import { internalError } from "../diagnostics/cli";

/** Each costs a bisection, and so many would point to a fault that is no single file's. */
const MAX_FAILING_FILES = 8;

/**
 * Runs the stages that see all files at once. If a bug makes them throw, the file that brings it about is found
 * by bisection and given an error in place of its facts, and the work is done again without it.
 */
export function isolatingFailures<Result>(
  files: readonly FileFacts[],
  work: (files: readonly FileFacts[]) => Result,
): Result {
  const usable = [...files];
  const fails = (count: number): boolean => {
    try {
      work(usable.slice(0, count));
      return false;
    } catch {
      return true;
    }
  };

  for (let dropped = 0; ; dropped++) {
    try {
      return work(usable);
    } catch (cause) {
      if (dropped === MAX_FAILING_FILES || fails(0)) throw cause;
      const index = firstWhere(usable.length, (last) => fails(last + 1));
      const file = usable[index]?.file;
      if (file === undefined) throw cause;
      const diagnostics = [{ ...internalError(cause), path: file.path }];
      usable[index] = { file, facts: [], requires: [], constantsUsed: [], diagnostics };
    }
  }
}

/** The first index that passes a test which, once passed, all later ones pass. The last is known to. */
function firstWhere(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

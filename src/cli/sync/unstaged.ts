import type { Invocation } from "../command";
import { unstagedFiles } from "../files/git";
import { canonicalPath, pathWithin } from "../files/paths";
import { SIG, STUBS } from "../options";

export const DEFAULT_FOLDER = "sig";

export interface Unstaged {
  path: string;
  isTracked: boolean;
}

/**
 * The files that a commit would not have as they are on disk. What git ignores is read where it lies, and so is an
 * untracked file that is neither Ruby nor of the signatures, such as an installed collection.
 */
export function unstagedInputs(invocation: Invocation): Unstaged[] {
  const places = [invocation.get(SIG) ?? DEFAULT_FOLDER, invocation.get(STUBS) ?? []]
    .flat()
    .map(canonicalPath);
  return unstagedFiles().filter(
    ({ path, isTracked }) =>
      isTracked || path.endsWith(".rb") || places.some((place) => pathWithin(place, path) !== undefined),
  );
}

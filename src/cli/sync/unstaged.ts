/** What a commit would leave out, and how to tell the user to put it in. */
import { posix } from "node:path";
import { shellWord } from "../../diagnostics/sync";
import type { Invocation } from "../command";
import { repositoryPrefix, type Unstaged, unstagedFiles } from "../files/git";
import { canonicalPath, pathWithin } from "../files/paths";
import { SIG, STUBS } from "../options";

export const DEFAULT_FOLDER = "sig";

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

/** Its last line ends with the command. */
export function adviceToAdd(
  paths: readonly string[],
  unstaged: readonly Unstaged[],
  isCheck: boolean,
): string {
  // Neither the hook's folder nor the user's need be the top of the repository.
  const prefix = repositoryPrefix();
  const isAtTop = prefix === "" && !process.env.GIT_PREFIX;
  const words = paths.map((path) => shellWord(isAtTop ? path : `:/${posix.join(prefix, path)}`));
  const command = `${isCheck ? "rbs-proto sync --tracked && " : ""}git add ${words.join(" ")}`;
  // `git commit FILE` makes an index of its own, in which no earlier `git add` shows.
  const takesNamedFiles = process.env.GIT_INDEX_FILE?.includes("next-index-");
  const heldBack = unstaged.filter(
    ({ path, isTracked }) => isTracked && path.endsWith(".rb") && paths.includes(path),
  );
  return [
    ...heldBack.map(
      ({ path }) =>
        `${path} has changes that are not staged. To leave them out, stage just the diff above, with \`git add -p\`.`,
    ),
    `The staged signatures do not fit the staged Ruby. To mend that, ${takesNamedFiles ? "name these files in the commit too, and first " : ""}run: ${command}`,
  ].join("\n");
}

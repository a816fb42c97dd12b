/** `--tracked` with `--fail-on-change` or `--check`: whether the staged signatures fit the staged Ruby. */
import { memoized } from "../../sync/collections";
import { sourcesOf } from "../../sync/lock";
import { needsLockOnDisk, rewound } from "../../sync/staged";
import type { Invocation } from "../command";
import { lastCommittedWith, type Unstaged } from "../files/git";
import { Inputs, recordInto } from "../files/inputs";
import { pathWithin } from "../files/paths";
import { textOf } from "../files/read";
import { areUnchanged } from "../files/recheck";
import { asStaged } from "../files/staged";
import { quietReporter, type Reporter } from "../reporter";
import { plannedWrites, type Write } from "./apply";
import { CHECK } from "./commands";
import { lockIn } from "./folder";
import { untrackedHeirs } from "./heirs";
import { loadProject } from "./project";
import { type PreparedSync, type SyncResult, writesFor } from "./run";
import { describeDifferences } from "./summary";
import { adviceToAdd } from "./unstaged";

interface Misfit {
  /** What a sync would change, were the staged files all that there is. It may be nothing but the lock. */
  writes: Write[];
  prepared: PreparedSync;
  inputs: Inputs;
}

/** `refresh` is the sync that has just run on disk, unless that was not asked for or the cache has spared it. */
export async function judgeCommit(
  invocation: Invocation,
  unstaged: readonly Unstaged[],
  refresh: SyncResult | undefined,
): Promise<"outOfDate" | undefined> {
  const { reporter } = invocation;
  let paths: string[];
  if (refresh && (await asStaged(unstaged, () => areUnchanged([...refresh.read])))) {
    // What it read is what is staged, so it has given the verdict.
    const {
      written,
      prepared: { plan, folder },
    } = refresh;
    const isLockAlone = written.every(({ path }) => path === folder.lockPath);
    const addable = new Set(unstaged.map(({ path }) => path));
    paths = written.flatMap(({ path }) => (addable.has(path) ? path : []));
    if (paths.length === 0 || (isLockAlone && plannedWrites(plan, folder, [], "never").length === 0))
      return undefined;
  } else {
    // A fault in what is not staged is none of the commit's.
    const own = quietReporter();
    const misfit = await findMisfit(invocation, unstaged, own);
    // While its Ruby is untracked, a folder has none to be found.
    const lacksRuby = unstaged.some(({ path, isTracked }) => !isTracked && path.endsWith(".rb"));
    const errors = own.reports
      .flat()
      .filter(({ severity, code }) => severity === "error" && !(lacksRuby && code === "no-match"));
    const next = reporter.successor();
    next.report(errors);
    reporter.hasErrors = next.hasErrors;
    if (!misfit) return undefined;
    const { writes, prepared } = misfit;
    const isCheck = invocation.get(CHECK);
    if (writes.length > 0 && (isCheck || !reporter.quiet))
      reporter.show(await describeDifferences(writes, prepared.folder));
    paths = isCheck ? [prepared.folder.path] : await filesToAdd(invocation, misfit, unstaged);
  }
  reporter.show(adviceToAdd(paths, unstaged, invocation.get(CHECK)));
  return "outOfDate";
}

async function findMisfit(
  outer: Invocation,
  unstaged: readonly Unstaged[],
  reporter: Reporter,
): Promise<Misfit | undefined> {
  const inputs = new Inputs();
  const loaded = await asStaged(unstaged, async () => {
    recordInto(inputs);
    const invocation = await outer.again(reporter);
    return invocation && loadProject(invocation);
  }).finally(() => recordInto(undefined));
  if (!loaded) return undefined;

  const { folder, workspace, request } = loaded;
  const { lock, lockPath, files } = folder;
  const isSignatures = (path: string): boolean =>
    path.endsWith(".rbs") && pathWithin(folder.path, path) !== undefined;
  const lagging = unstaged.filter(({ path }) => isSignatures(path) && path !== folder.stubsPath);
  const committedWith = memoized((text) => lockIn(text, folder));
  const behind = lagging.map(({ path, isTracked }) => ({
    staged: files.get(path)?.text,
    onDisk: textOf(path),
    committedWith: () => (isTracked ? committedWith(lastCommittedWith(path, lockPath)) : undefined),
  }));
  const plan = workspace.planSync({ ...request, lock: lock && rewound(lock, behind), prune: false });
  reporter.report(plan.diagnostics);
  const prepared = { ...loaded, plan, reports: [] };
  const writes = await asStaged(unstaged, () => writesFor(prepared, "never", reporter));
  const onDisk = unstaged.some(({ path }) => path === lockPath) && lockIn(textOf(lockPath), folder);
  const isLockDue = lock && onDisk && needsLockOnDisk(plan, lock, onDisk);
  return writes.length > 0 || isLockDue ? { writes, prepared, inputs } : undefined;
}

/** As few as will do: the signatures at fault; or those and their Ruby; or else all that bears on them. */
async function filesToAdd(
  invocation: Invocation,
  misfit: Misfit,
  unstaged: readonly Unstaged[],
): Promise<string[]> {
  const {
    writes,
    inputs,
    prepared: { folder, plan, request },
  } = misfit;
  const among = (paths: readonly string[]): string[] => {
    const wanted = new Set(paths);
    return unstaged.flatMap(({ path }) => (wanted.has(path) ? path : []));
  };
  const sources = plan.changes.flatMap(({ key }) =>
    [folder.lock, plan.lock].flatMap((lock) => lock?.get(key)?.map(({ source }) => source) ?? []),
  );
  const known = new Set(sourcesOf(lockIn(textOf(folder.lockPath), folder) ?? new Map()));
  const untracked = unstaged.flatMap(({ path, isTracked }) => (!isTracked && known.has(path) ? path : []));
  const heirs = untrackedHeirs(untracked, plan, folder.lock);
  const faulty = [folder.lockPath, ...writes.map(({ path }) => path), ...heirs, ...heirs.map(request.mirror)];
  const all = unstaged.flatMap(({ path, isTracked }) => {
    const bears = isTracked ? inputs.answerTo("content", path) : known.has(path) || !path.endsWith(".rb");
    return bears ? path : [];
  });
  let tried = 0;
  for (const paths of [faulty, [...faulty, ...sources, ...sources.map(request.mirror)]].map(among)) {
    if (paths.length === tried || paths.length === all.length) continue;
    tried = paths.length;
    const rest = unstaged.filter(({ path }) => !paths.includes(path));
    if (!(await findMisfit(invocation, rest, quietReporter()))) return paths;
  }
  return all;
}

/** Loads the stages only where there is work for them. */
import { usage } from "../../diagnostics/cli";
import { CommandError, type Invocation } from "../command";
import { asStaged } from "../files/staged";
import { quietReporter } from "../reporter";
import { answerFromCache } from "./cache";
import { CHECK, FAIL_ON_CHANGE, ONE_OFF_OPTIONS, TRACKED, WATCH } from "./commands";
import type { SyncResult } from "./run";
import { unstagedInputs } from "./unstaged";

export async function startSync(invocation: Invocation): Promise<"outOfDate" | undefined> {
  if (watches(invocation)) return (await import("./watch")).watchSync(invocation);
  const isCheck = invocation.get(CHECK);
  const isJudged = isCheck || invocation.get(FAIL_ON_CHANGE);
  if (isJudged && invocation.get(TRACKED)) return startHook(invocation);
  const result = await sync(invocation);
  return isJudged && result?.[isCheck ? "writes" : "written"].length ? "outOfDate" : undefined;
}

async function sync(invocation: Invocation): Promise<SyncResult | undefined> {
  return answerFromCache(invocation) ? undefined : (await import("./run")).runSync(invocation);
}

async function startHook(invocation: Invocation): Promise<"outOfDate" | undefined> {
  const refresh = invocation.get(CHECK) ? undefined : await sync(invocation);
  const unstaged = unstagedInputs(invocation);
  if (!refresh) {
    const quiet = { ...invocation, reporter: quietReporter() };
    const isKnownToFit = await asStaged(unstaged, () => answerFromCache(quiet));
    if (isKnownToFit && !quiet.reporter.hasErrors) {
      invocation.reporter.hasErrors = false;
      return undefined;
    }
  }
  return (await import("./hook")).judgeCommit(invocation, unstaged, refresh);
}

/** Flags win, so a `watch` in the config never keeps a hook waiting. */
function watches(invocation: Invocation): boolean {
  const oneOff = ONE_OFF_OPTIONS.find(
    (option) => invocation.isOnCommandLine(option) && invocation.get(option) !== false,
  );
  if (oneOff && invocation.get(WATCH) && invocation.isOnCommandLine(WATCH))
    throw new CommandError(usage(`--watch cannot be combined with --${oneOff.name}`, "sync"));
  return invocation.get(WATCH) && !oneOff;
}

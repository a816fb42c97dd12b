/** Loads the stages only where there is work for them. */
import { usage } from "../../diagnostics/cli";
import { CommandError, type Invocation } from "../command";
import { answerFromCache } from "./cache";
import { ONE_OFF_OPTIONS, WATCH } from "./commands";

export async function startSync(invocation: Invocation): Promise<"outOfDate" | undefined> {
  if (watches(invocation)) return (await import("./watch")).watchSync(invocation);
  return answerFromCache(invocation) ? undefined : (await import("./run")).runSync(invocation);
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

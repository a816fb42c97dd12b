import type { Command } from "../command";
import { flag, list, type Option } from "../option";
import {
  ENVIRONMENT_OPTIONS,
  EVIDENCE_OPTIONS,
  FORMAT_OPTIONS,
  INFER,
  PATH_OPERANDS,
  SIG,
  SOURCE_OPTIONS,
  STATS,
  STUBS,
} from "../options";

export const CHECK: Option<boolean> = flag({
  name: "check",
  describe: "Write nothing; show what is out of date and exit 1",
});

export const PRUNE: Option<boolean> = flag({
  name: "prune",
  describe: "Also discard what you wrote for Ruby that is gone",
});

export const FAIL_ON_CHANGE: Option<boolean> = flag({
  name: "fail-on-change",
  describe: "Exit 1 if any file was changed",
});

export const ADOPT: Option<boolean> = flag({
  name: "adopt",
  describe: "Record the signatures as they are, and follow only later changes",
});

export const REGENERATE: Option<readonly string[]> = list({
  name: "regenerate",
  describe: "Give this member or class back to the tool, or bring it back",
});

export const TRACKED: Option<boolean> = flag({
  name: "tracked",
  describe: "For a hook: pass over new untracked Ruby, and judge what is staged",
});

export const INLINE: Option<readonly string[]> = list({
  name: "inline",
  describe: "Ruby that Steep reads inline, whose declarations are not repeated [default: the Steepfile's]",
});

export const WATCH: Option<boolean> = flag({
  name: "watch",
  describe: "Keep running, and sync again after each change",
});

export const CACHE: Option<boolean> = flag(
  { name: "cache", describe: "Stop at once if nothing has changed (--no-cache: do not)" },
  true,
);

/** They make sense for one sync, and not for each of `--watch`. */
export const ONE_OFF_OPTIONS: readonly Option<unknown>[] = [CHECK, FAIL_ON_CHANGE, ADOPT, REGENERATE];

/** Read by `loadProject`. */
export const PROJECT_OPTIONS: readonly Option<unknown>[] = [
  SIG,
  TRACKED,
  INLINE,
  INFER,
  STUBS,
  ...ENVIRONMENT_OPTIONS,
  ...EVIDENCE_OPTIONS,
  ...FORMAT_OPTIONS,
  ...SOURCE_OPTIONS,
];

export const SYNC_COMMAND: Command = {
  name: "sync",
  summary: "Bring sig/ up to date with the Ruby code, keeping hand edits",
  operands: PATH_OPERANDS,
  runsFromRoot: true,
  options: [WATCH, ...ONE_OFF_OPTIONS, PRUNE, CACHE, ...PROJECT_OPTIONS, STATS],
  examples: [
    ["sync", "Follow lib and app"],
    ["sync lib/shop", "Only the signatures that come from this folder"],
    ["sync --watch", "Follow each save, until Ctrl-C"],
    ["sync --check", "For CI: fail if a sync would change anything"],
    ["sync --adopt", "Start on hand-written signatures, changing none"],
    ["sync --regenerate Cart#add", "Drop your edits to this method"],
    ["sync --stubs sig/stubs.rbs", "With placeholders for other gems"],
  ],
  run: async (invocation) => (await import("./start")).startSync(invocation),
};

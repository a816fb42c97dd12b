import type { Command } from "../command";
import { flag, type Option, text } from "../option";
import {
  ENVIRONMENT_OPTIONS,
  FORMAT_OPTIONS,
  INFER,
  PATH_OPERANDS,
  SOURCE_OPTIONS,
  STATS,
  STUBS,
} from "../options";

export const SIG: Option<string | undefined> = text({
  name: "sig",
  describe: "The folder of signatures [default: sig]",
});

export const CHECK: Option<boolean> = flag({
  name: "check",
  describe: "Write nothing; show what is out of date and exit 1",
});

export const PRUNE: Option<boolean> = flag({
  name: "prune",
  describe: "Also remove edited members that are gone from Ruby",
});

export const FAIL_ON_CHANGE: Option<boolean> = flag({
  name: "fail-on-change",
  describe: "Exit 1 if any file was changed",
});

export const SYNC_COMMAND: Command = {
  name: "sync",
  summary: "Bring sig/ up to date with the Ruby code, keeping hand edits",
  operands: PATH_OPERANDS,
  options: [
    SIG,
    CHECK,
    PRUNE,
    FAIL_ON_CHANGE,
    INFER,
    STUBS,
    ...ENVIRONMENT_OPTIONS,
    ...FORMAT_OPTIONS,
    ...SOURCE_OPTIONS,
    STATS,
  ],
  examples: [
    ["sync", "Follow lib and app"],
    ["sync lib/shop", "Only the signatures that come from this folder"],
    ["sync --check", "For CI: fail if a sync would change anything"],
    ["sync --stubs sig/stubs.rbs", "With placeholders for other gems"],
  ],
  run: async (invocation) => (await import("./run")).runSync(invocation),
};

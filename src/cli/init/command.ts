import type { Command } from "../command";
import { flag, type Option } from "../option";

export const HOOK: Option<boolean> = flag({
  name: "hook",
  describe: "Also add a pre-commit hook that runs sync",
});

export const DRY_RUN: Option<boolean> = flag({
  name: "dry-run",
  describe: "Write nothing; say what would be done",
});

export const INIT_COMMAND: Command = {
  name: "init",
  summary: "Set a project up: config, signatures for it and its gems, and a Steepfile",
  operands: { usage: "", least: 0, most: 0 },
  runsFromRoot: "orBundle",
  options: [HOOK, DRY_RUN],
  examples: [
    ["init", "Then run steep check"],
    ["init --hook", "And sync before each commit"],
  ],
  run: async (invocation) => (await import("./run")).runInit(invocation),
};

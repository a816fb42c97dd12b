import type { Command } from "../command";
import { flag, list, type Option } from "../option";
import { COLLECTION, SIG, SIGNATURES, STUBS } from "../options";

export const SKIP_GEM: Option<readonly string[]> = list({
  name: "skip-gem",
  describe: "Give this gem no signatures",
});

export const REFRESH: Option<boolean> = flag({
  name: "refresh",
  describe: "Generate unchanged versions too",
});

export const GEMS_COMMAND: Command = {
  name: "gems",
  summary: "Generate signatures for the gems in Gemfile.lock",
  operands: { usage: "[names...]", least: 0, most: Infinity },
  runsFromRoot: "orBundle",
  options: [SKIP_GEM, REFRESH, SIG, STUBS, SIGNATURES, COLLECTION],
  examples: [
    ["gems", "Follow Gemfile.lock"],
    ["gems rack thor", "Add only these"],
  ],
  run: async (invocation) => (await import("./run")).runGems(invocation),
};

import type { Command } from "../command";
import { choice, flag, type Option } from "../option";
import { PATH_OPERANDS } from "../options";
import { PROJECT_OPTIONS } from "../sync/commands";

export type Format = "text" | "json" | "github";

export const ACCEPT: Option<boolean> = flag({
  name: "accept",
  describe: "Record today's findings, so that only new ones fail",
});

export const FORMAT: Option<Format> = choice(
  { name: "format", describe: "How to print the findings: text, json or github" },
  ["text", "json", "github"],
  "text",
);

export const DRIFT_COMMAND: Command = {
  name: "drift",
  summary: "Report where the signatures no longer fit the Ruby code",
  operands: PATH_OPERANDS,
  runsFromRoot: true,
  options: [ACCEPT, FORMAT, ...PROJECT_OPTIONS],
  examples: [
    ["drift", "Exit 1 if a signature is stale or missing"],
    ["drift --accept", "From now on, fail only for new findings"],
    ["drift --format github", "Annotate a pull request"],
  ],
  run: async (invocation) => (await import("./run")).runDrift(invocation),
};

import type { Command } from "../command";
import { choice, flag, type Option } from "../option";
import {
  ENVIRONMENT_OPTIONS,
  EVIDENCE_OPTIONS,
  INFER,
  PATH_OPERANDS,
  PRINT_WIDTH,
  PRIVATE,
  RBS_VERSION,
  SOURCE_OPTIONS,
} from "../options";

export const ALL: Option<boolean> = flag({
  name: "all",
  describe: "Also annotate members of which nothing is known",
});

export const DIFF: Option<boolean> = flag({
  name: "diff",
  describe: "Write nothing; show the change as a patch",
});

export const DIALECT: Option<"rbs" | "sorbet"> = choice(
  { name: "dialect", describe: "rbs: what rbs 4.2 and rbs-inline read; sorbet: what Sorbet reads" },
  ["rbs", "sorbet"],
  "rbs",
);

export const ANNOTATE_COMMAND: Command = {
  name: "annotate",
  summary: "Write the types into the Ruby files as inline RBS comments",
  operands: PATH_OPERANDS,
  runsFromRoot: true,
  options: [
    DIFF,
    ALL,
    DIALECT,
    INFER,
    ...EVIDENCE_OPTIONS,
    ...ENVIRONMENT_OPTIONS,
    RBS_VERSION,
    PRIVATE,
    PRINT_WIDTH,
    ...SOURCE_OPTIONS,
  ],
  examples: [
    ["annotate --diff", "Show what would be added to lib and app"],
    ["annotate lib -I sig", "Move the types of sig/ into the source"],
    ["annotate --dialect sorbet", "For Sorbet's RBS comments"],
  ],
  run: async (invocation) => (await import("./run")).runAnnotate(invocation),
};

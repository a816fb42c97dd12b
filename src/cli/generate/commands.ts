import type { Command } from "../command";
import { type Option, flag, text } from "../option";
import {
  ENVIRONMENT_OPTIONS,
  EVIDENCE_OPTIONS,
  FORMAT_OPTIONS,
  INFER,
  PATH_OPERANDS,
  SOURCE_OPTIONS,
  STATS,
  STUBS,
  SUBTRACT,
} from "../options";

export const OUTPUT: Option<string | undefined> = text({
  name: "output",
  alias: "o",
  describe: "Write to this file, not to standard output",
});

export const OUT_DIR: Option<string | undefined> = text({
  name: "out-dir",
  describe: "Write one .rbs file for each source file into this folder",
});

export const BASE_DIR: Option<string | undefined> = text({
  name: "base-dir",
  describe: "Mirror paths below this folder [default: drop a leading lib/ or app/]",
});

export const FORCE: Option<boolean> = flag({ name: "force", describe: "Overwrite existing files" });

const OPTIONS = [
  OUTPUT,
  OUT_DIR,
  BASE_DIR,
  FORCE,
  STUBS,
  SUBTRACT,
  ...ENVIRONMENT_OPTIONS,
  ...FORMAT_OPTIONS,
  ...SOURCE_OPTIONS,
  STATS,
];

export const RB_COMMAND: Command = {
  name: "rb",
  summary: "Generate RBS from Ruby files, folders, quoted globs or -",
  operands: PATH_OPERANDS,
  options: [INFER, ...EVIDENCE_OPTIONS, ...OPTIONS],
  examples: [
    ["rb lib > sig/app.rbs", "All of lib in one file"],
    ["rb 'app/**/*.rb' --out-dir sig", "One .rbs file for each Ruby file"],
    ["rb -o sig/app.rbs --stubs sig/stubs.rbs", "With placeholders for other gems"],
    ["rb", "With no paths: lib and app"],
    ["rb -I sig --subtract", "Only what sig does not declare yet"],
  ],
  run: async (invocation) => (await import("./run")).runGenerate(invocation, ".rb"),
};

export const RBI_COMMAND: Command = {
  name: "rbi",
  summary: "Convert Sorbet RBI files to RBS",
  operands: { ...PATH_OPERANDS, defaultsToConfigPaths: false },
  options: OPTIONS,
  examples: [["rbi sorbet/rbi --out-dir sig", "One .rbs file for each RBI file"]],
  run: async (invocation) => (await import("./run")).runGenerate(invocation, ".rbi"),
};

/** The options that several commands share. */
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT, type InferLevel } from "../options";
import type { Command } from "./command";
import { type Option, choice, count, flag, list, text } from "./option";

const MAX_JOBS = 64;
export const MAX_PRINT_WIDTH: number = 100_000;

export const PATH_OPERANDS: Command["operands"] = {
  usage: "[paths...]",
  least: 0,
  most: Infinity,
  defaultsToConfigPaths: true,
};

export const EXCLUDE: Option<readonly string[]> = list({
  name: "exclude",
  describe: "Leave out files and folders that match this glob",
});

export const JOBS: Option<number | undefined> = count(
  { name: "jobs", alias: "j", describe: "Threads that read source [default: by the input's size]" },
  MAX_JOBS,
);

export const SIGNATURES: Option<readonly string[]> = list({
  name: "signatures",
  alias: "I",
  describe: "Resolve against the .rbs files in this folder or file",
});

export const LIBRARY: Option<readonly string[]> = list({
  name: "library",
  alias: "r",
  describe: "Resolve against this standard library",
});

export const COLLECTION: Option<boolean> = flag(
  { name: "collection", describe: "Use an installed rbs collection (--no-collection: do not)" },
  true,
);

export const INFER: Option<InferLevel> = choice(
  { name: "infer", describe: "How far to infer types: off, safe or calls" },
  ["off", "safe", "calls"],
  DEFAULT_ANALYSIS.infer,
);

export const RBS_VERSION: Option<3 | 4> = choice(
  { name: "rbs-version", describe: "3 writes what rbs 3.10 and 4 both read; 4 allows newer syntax" },
  [3, 4],
  DEFAULT_OUTPUT.rbsVersion,
);

export const COMMENTS: Option<boolean> = flag(
  { name: "comments", describe: "Carry doc comments over (--no-comments: do not)" },
  DEFAULT_OUTPUT.comments,
);

export const PRIVATE: Option<boolean> = flag(
  { name: "private", describe: "Declare private members (--no-private: do not)" },
  DEFAULT_OUTPUT.private,
);

export const PRINT_WIDTH: Option<number | undefined> = count(
  {
    name: "print-width",
    describe: `Wrap at this column [default: Prettier's for .rbs, else ${DEFAULT_OUTPUT.printWidth}]`,
  },
  MAX_PRINT_WIDTH,
);

export const SIG: Option<string | undefined> = text({
  name: "sig",
  describe: "The folder of signatures [default: sig]",
});

export const WITH: Option<readonly string[]> = list({
  name: "with",
  describe: "Read this Ruby too, for call sites and macros, and declare nothing from it",
});

export const OBSERVED: Option<string | undefined> = text({
  name: "observed",
  describe: "The file of classes that `trace` has recorded",
});

export const SUBTRACT: Option<boolean> = flag({
  name: "subtract",
  describe: "Leave out what the -I signatures already declare",
});

export const STUBS: Option<string | undefined> = text({
  name: "stubs",
  describe: "Write placeholders for constants that nothing declares to this file",
});

export const STATS: Option<boolean> = flag({ name: "stats", describe: "Show where the types came from" });

/** Every command takes it. */
export const QUIET: Option<boolean> = flag({ name: "quiet", alias: "q", describe: "Report errors only" });

/** Read by `findSources` and `loadSources`. */
export const SOURCE_OPTIONS: readonly Option<unknown>[] = [EXCLUDE, JOBS];

/** Read by `loadAnalysisOptions`, as is `INFER`. */
export const ENVIRONMENT_OPTIONS: readonly Option<unknown>[] = [SIGNATURES, LIBRARY, COLLECTION];

/** Read by `loadSources` and `loadAnalysisOptions`. */
export const EVIDENCE_OPTIONS: readonly Option<unknown>[] = [WITH, OBSERVED];

/** Read by `loadOutputOptions`, as are `SUBTRACT` and `STUBS`. */
export const FORMAT_OPTIONS: readonly Option<unknown>[] = [RBS_VERSION, COMMENTS, PRIVATE, PRINT_WIDTH];

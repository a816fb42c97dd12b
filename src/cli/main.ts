import { internalError } from "../diagnostics/cli";
import { parseArguments } from "./arguments";
import { CommandError, type Invocation } from "./command";
import { COMMANDS } from "./commands";
import { PATHS, loadConfig } from "./config";
import { QUIET } from "./options";
import { Reporter } from "./reporter";
import { writeStandardError, writeStandardOutput } from "./streams";

const EXIT_DONE = 0;
const EXIT_OUT_OF_DATE = 1;
const EXIT_ERROR = 2;

async function run(args: readonly string[], reporter: Reporter): Promise<number> {
  const parsed = parseArguments(args, COMMANDS);
  if (typeof parsed === "string") {
    writeStandardOutput(`${parsed}\n`);
    return EXIT_DONE;
  }
  const { command, operands, given } = parsed;
  const allOptions = [QUIET, ...COMMANDS.flatMap(({ options }) => options)];
  const config = command.options.length === 0 ? new Map() : await loadConfig(allOptions, reporter);
  if (config === undefined) return EXIT_ERROR;

  const usesConfigPaths = operands.length === 0 && command.operands.defaultsToConfigPaths;
  const invocation: Invocation = {
    reporter,
    operands: usesConfigPaths ? (PATHS.read(config.get(PATHS.name)) ?? []) : operands,
    get: (option) => {
      const isOwn = option.name === QUIET.name || command.options.includes(option);
      return (
        (isOwn ? option.read(given.get(option.name) ?? config.get(option.name)) : undefined) ??
        option.fallback
      );
    },
    isOnCommandLine: (option) => given.has(option.name),
  };
  reporter.quiet = invocation.get(QUIET);
  const outcome = await command.run(invocation);
  return reporter.hasErrors ? EXIT_ERROR : outcome === "outOfDate" ? EXIT_OUT_OF_DATE : EXIT_DONE;
}

async function main(): Promise<void> {
  const reporter = new Reporter({
    write: writeStandardError,
    isInteractive: () => process.stderr.isTTY && process.env.TERM !== "dumb",
    elapsed: () => process.uptime() * 1000,
  });
  try {
    process.exitCode = await run(process.argv.slice(2), reporter);
  } catch (cause) {
    reporter.report([cause instanceof CommandError ? cause.problem : internalError(cause)]);
    if (process.env.RBS_PROTO_DEBUG && cause instanceof Error) reporter.show(cause.stack ?? "");
    process.exitCode = EXIT_ERROR;
  }
  reporter.clearProgress();
  // All output is written by now, and an orderly end would wait for the compiler's threads and free the heap.
  process.exit();
}

void main();

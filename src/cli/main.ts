import { constants } from "node:os";
import { internalError } from "../diagnostics/cli";
import { parseArguments } from "./arguments";
import { CommandError } from "./command";
import { COMMANDS } from "./commands";
import { invoke } from "./invoke";
import { runUnderMemoryLimit } from "./memory-limit";
import { Reporter } from "./reporter";
import { enterRoot } from "./root";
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
  const ending = await runUnderMemoryLimit();
  if (ending) return "signal" in ending ? endBy(ending.signal) : ending.status;
  const invocation = await invoke(parsed.command.runsFromRoot ? enterRoot(parsed) : parsed, reporter);
  if (!invocation) return EXIT_ERROR;
  const outcome = await parsed.command.run(invocation);
  if (typeof outcome === "object" && "signal" in outcome) return endBy(outcome.signal);
  if (typeof outcome === "object" && outcome.status !== EXIT_DONE) return outcome.status;
  return reporter.hasErrors ? EXIT_ERROR : outcome === "outOfDate" ? EXIT_OUT_OF_DATE : EXIT_DONE;
}

/** Answers with a shell's code for the signal, in case Node ignores it. */
function endBy(signal: NodeJS.Signals): number {
  // Any other would dump our core, or start Node's debugger.
  if (["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"].includes(signal))
    process.removeAllListeners(signal).kill(process.pid, signal);
  return 128 + constants.signals[signal];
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

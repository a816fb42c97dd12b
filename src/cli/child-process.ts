/**
 * Runs other programs. Each argument arrives as the text that it is, also where the program is a batch file, as
 * `bundle` is on Windows.
 */
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { isatty } from "node:tty";
import spawn from "cross-spawn";
import type { Ending } from "./command";

const PASSED_SIGNALS: readonly NodeJS.Signals[] = [
  "SIGINT",
  "SIGQUIT",
  "SIGTERM",
  "SIGHUP",
  "SIGUSR1",
  "SIGUSR2",
];
/** A terminal sends these to the program too, and a test runner that got one twice would skip its report. */
const KEYBOARD_SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];

/** Resolves to how the program ended, or to why it did not start. */
export function runProgram(
  [program = "", ...args]: readonly string[],
  options: SpawnOptions,
  started?: (child: ChildProcess) => void,
): Promise<Ending | Error> {
  return new Promise<Ending>((resolve, reject) => {
    const child = spawn(program, args, options)
      .on("error", reject)
      .on("exit", (status, signal) => resolve(signal ? { signal } : { status: status ?? 0 }));
    started?.(child);
  }).catch((cause: Error) => cause);
}

/** The program gets our streams and signals. Those stay caught afterwards, so that a second Ctrl-C does not lose its results. */
export function runInForeground(
  command: readonly string[],
  options: SpawnOptions = {},
): Promise<Ending | Error> {
  const isAtTerminal = [0, 1, 2].some(isatty);
  let running: ChildProcess | undefined;
  for (const signal of PASSED_SIGNALS) {
    process.on(signal, () => {
      if (!isAtTerminal || !KEYBOARD_SIGNALS.includes(signal)) running?.kill(signal);
    });
  }
  return runProgram(command, { ...options, stdio: "inherit" }, (child) => (running = child));
}

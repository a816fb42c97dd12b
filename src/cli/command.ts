import type { Message } from "../diagnostics/diagnostic";
import type { Option } from "./option";
import type { Reporter } from "./reporter";

/** One run of a command. */
export interface Invocation {
  /** The arguments that are not options. Where the command takes `paths` and has none, those of the config. */
  readonly operands: readonly string[];
  readonly reporter: Reporter;
  /** From the command line, else from `.rbs-proto.yml`, else the default. */
  get<Value>(option: Option<Value>): Value;
  isOnCommandLine(option: Option<unknown>): boolean;
  /** Any other option has its default. */
  takes(option: Option<unknown>): boolean;
  /** The same command line, with the config as it is now. Absent, and reported, if that is broken. */
  again(reporter: Reporter): Promise<Invocation | undefined>;
  /** A run of another command under the same config, with these values by option name. */
  of(command: Command, values: Readonly<Record<string, unknown>>): Invocation;
}

/** How another program ended. */
export type Ending = { status: number } | { signal: NodeJS.Signals };

/**
 * What the command line needs to know of a command. Every run loads every declaration, so one imports only
 * options, and leaves its work to a module that `run` imports:
 *
 *     run: async (invocation) => (await import("./run")).runSync(invocation)
 *
 * The exit code is 2 once an error has been reported, else 1 if `run` answers `outOfDate`, else 0.
 * A command that runs a program answers with its `Ending`, and ends the same way unless that was a success.
 */
export interface Command {
  name: string;
  summary: string;
  /** `usage` is for the help, such as `[paths...]` or `<type> <name>`. */
  operands: { usage: string; least: number; most: number; defaultsToConfigPaths?: boolean };
  /**
   * Started in a subfolder, it works in the nearest folder above that has a config or a lock.
   * With `orBundle`, one with a Gemfile or a gemspec will do, for a project that has neither yet.
   */
  runsFromRoot?: true | "orBundle";
  options: readonly Option<unknown>[];
  /** The arguments after `rbs-proto`, and what they do. */
  examples: readonly (readonly [line: string, meaning: string])[];
  run(invocation: Invocation): Promise<"outOfDate" | Ending | undefined> | Promise<void>;
}

/** Ends the run with one error message and exit code 2. */
export class CommandError extends Error {
  constructor(readonly problem: Message) {
    super(problem.message);
  }
}

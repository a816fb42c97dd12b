import type { ParsedCommand } from "./arguments";
import type { Invocation } from "./command";
import { COMMANDS } from "./commands";
import { type Config, loadConfig, PATHS } from "./config";
import { QUIET } from "./options";
import type { Reporter } from "./reporter";

/** Joins a command line with the config. Absent, and reported, if that is broken. */
export async function invoke(parsed: ParsedCommand, reporter: Reporter): Promise<Invocation | undefined> {
  const allOptions = [QUIET, ...COMMANDS.flatMap(({ options }) => options)];
  const config = parsed.command.options.length === 0 ? new Map() : await loadConfig(allOptions, reporter);
  if (config === undefined) return undefined;
  const invocation = invocationOf(parsed, config, reporter);
  reporter.quiet = invocation.get(QUIET);
  return invocation;
}

function invocationOf(parsed: ParsedCommand, config: Config, reporter: Reporter): Invocation {
  const { command, operands, given } = parsed;
  const usesConfigPaths = operands.length === 0 && command.operands.defaultsToConfigPaths;
  return {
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
    takes: (option) => command.options.includes(option),
    again: (next) => invoke(parsed, next),
    of: (other, values) =>
      invocationOf(
        { command: other, operands: [], given: new Map(Object.entries(values)) },
        config,
        reporter,
      ),
  };
}

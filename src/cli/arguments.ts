import type { Argv, Options } from "yargs";
import yargs from "yargs/yargs";
import { usage } from "../diagnostics/cli";
import { type Command, CommandError } from "./command";
import type { Option } from "./option";
import { QUIET } from "./options";
import { version } from "../../package.json";

const HELP_WIDTH = 100;

export interface ParsedCommand {
  command: Command;
  operands: string[];
  /** Valid values by option name. */
  given: ReadonlyMap<string, unknown>;
}

/** The command to run, or the text that `--help` or `--version` asked for. Throws `CommandError`. */
export function parseArguments(
  args: readonly string[],
  commands: readonly Command[],
): ParsedCommand | string {
  let chosen: Command | undefined;
  const parser = yargs()
    .scriptName("rbs-proto")
    .locale("en")
    .usage("$0 <command> [options]\n\nTurns Ruby source into RBS signatures, with no Ruby installed.")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .version(version)
    .alias("help", "h")
    .wrap(HELP_WIDTH)
    .demandCommand(1, "name a command")
    .strictOptions()
    .fail((problem) => {
      throw new CommandError(
        usage(
          problem.replace(/^./, (first) => first.toLowerCase()),
          chosen?.name,
        ),
      );
    });
  for (const command of commands) {
    // Operands stay out of the declaration: yargs would parse them again, and lose `-` and all after `--`.
    parser.command(command.name, command.summary, (inner) => declare(inner, (chosen = command)));
  }
  for (const command of commands)
    for (const [line, meaning] of command.examples.slice(0, 1)) parser.example(`$0 ${line}`, meaning);

  let shown = "";
  const argv = parser.parseSync(attachShortValues(args, commands), {}, (_error, _argv, output) => {
    shown = output;
  });
  if (shown !== "") return shown;
  const [name, ...operands] = argv._.map(String);
  if (chosen === undefined) {
    const known = commands.map((command) => command.name).join(", ");
    throw new CommandError(usage(`unknown command \`${name}\`; the commands are ${known}`, undefined));
  }
  checkOperands(chosen, operands);
  return { command: chosen, operands, given: readOptions(chosen, argv) };
}

function declare(parser: Argv, { name, summary, operands, options, examples }: Command): void {
  parser.usage(`$0 ${name} ${operands.usage}\n\n${summary}`).demandCommand(0);
  for (const option of [...options, QUIET]) parser.option(option.name, toYargs(option));
  for (const [line, meaning] of examples) parser.example(`$0 ${line}`, meaning);
}

function toYargs({ shape, alias, describe, fallback }: Option<unknown>): Options {
  const naming = { describe, alias: alias ?? [] };
  if (shape === "flag") return { ...naming, type: "boolean" };
  const defaultDescription = shape === "single" && fallback !== undefined ? String(fallback) : undefined;
  return { ...naming, type: "string", array: shape === "list", requiresArg: true, defaultDescription };
}

/** `-Isig` and `-rjson`, as `rbs` takes them, which yargs would read as groups of one-letter flags. */
function attachShortValues(args: readonly string[], commands: readonly Command[]): string[] {
  const takesValue = (letter: string | undefined): boolean =>
    commands.some(({ options }) => options.some(({ alias, shape }) => alias === letter && shape !== "flag"));
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, index) =>
    index < end && /^-\w[^=]/.test(arg) && takesValue(arg[1]) ? `${arg.slice(0, 2)}=${arg.slice(2)}` : arg,
  );
}

function checkOperands(
  { name, operands: { least, most, usage: form } }: Command,
  operands: readonly string[],
): void {
  if (operands.length >= least && operands.length <= most) return;
  throw new CommandError(usage(`\`${name}\` takes ${most === 0 ? "no arguments" : form}`, name));
}

function readOptions(command: Command, argv: Record<string, unknown>): Map<string, unknown> {
  const given = new Map<string, unknown>();
  for (const option of [...command.options, QUIET]) {
    const written = argv[option.name];
    if (written === undefined) continue;
    const value: unknown = Array.isArray(written) && option.shape !== "list" ? written.at(-1) : written;
    if (option.read(value) === undefined) {
      throw new CommandError(usage(`--${option.name} must be ${option.expected}`, command.name));
    }
    given.set(option.name, value);
  }
  return given;
}

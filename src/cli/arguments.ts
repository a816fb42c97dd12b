import type { Argv, Options } from "yargs";
import yargs from "yargs/yargs";
import { usage } from "../diagnostics/cli";
import { type Command, CommandError } from "./command";
import type { Option } from "./option";
import { QUIET } from "./options";
import { description, version } from "../../package.json";

const HELP_WIDTH = 100;
/** Hides an operand from yargs. No argument of a process can hold it. */
const LITERAL_MARK = "\0";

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
  const valueFlags = flagsWithValues(commands);
  // Options may come first, as in `rbs -I sig list`.
  const name = args.find((arg, index) => !arg.startsWith("-") && !valueFlags.has(args[index - 1] ?? ""));
  const command = commands.find((each) => each.name === name);
  if (name !== undefined && name !== "help" && command === undefined) {
    const known = commands.map((each) => each.name).join(", ");
    throw new CommandError(usage(`unknown command \`${name}\`; the commands are ${known}`, undefined));
  }

  // Each command has a parser of its own, because a yargs subcommand lays out its whole help on every run.
  const parser = command === undefined ? overviewParser(commands) : commandParser(command);
  let shown = "";
  const argv = parser.parseSync(
    name === "help" ? "--help" : disambiguate(args, valueFlags),
    {},
    (_error, _argv, output) => {
      shown = output;
    },
  );
  if (shown !== "") return shown;
  if (command === undefined) throw new CommandError(usage("name a command", undefined));
  const operands = argv._.slice(1).map((operand) => String(operand).replace(LITERAL_MARK, ""));
  checkOperands(command, operands);
  return { command, operands, given: readOptions(command, argv) };
}

function baseParser(commandName: string | undefined): Argv {
  return yargs()
    .scriptName("rbs-proto")
    .locale("en")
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
    .strictOptions()
    .fail((problem) => {
      throw new CommandError(usage(problem.charAt(0).toLowerCase() + problem.slice(1), commandName));
    });
}

function overviewParser(commands: readonly Command[]): Argv {
  const parser = baseParser(undefined).usage(`$0 <command> [options]\n\n${description}.`);
  for (const { name, summary, examples } of commands) {
    parser.command(name, summary);
    for (const [line, meaning] of examples.slice(0, 1)) parser.example(`$0 ${line}`, meaning);
  }
  return parser.epilogue("`rbs-proto <command> --help` lists a command's options.");
}

function commandParser({ name, summary, operands, options, examples }: Command): Argv {
  const parser = baseParser(name).usage(`$0 ${name} ${operands.usage}\n\n${summary}`);
  for (const option of [...options, QUIET]) parser.option(option.name, toYargs(option));
  for (const [line, meaning] of examples) parser.example(`$0 ${line}`, meaning);
  return parser;
}

function toYargs({ shape, alias, describe, fallback }: Option<unknown>): Options {
  const naming = { describe, alias: alias ?? [] };
  if (shape === "flag") return { ...naming, type: "boolean" };
  const defaultDescription = shape === "single" && fallback !== undefined ? String(fallback) : undefined;
  return { ...naming, type: "string", array: shape === "list", requiresArg: true, defaultDescription };
}

function flagsWithValues(commands: readonly Command[]): Set<string> {
  const options = commands.flatMap((command) => command.options).filter(({ shape }) => shape !== "flag");
  return new Set(options.flatMap(({ name, alias }) => (alias ? [`--${name}`, `-${alias}`] : `--${name}`)));
}

/** Rewrites what yargs would misread: `-Isig` as one-letter flags, the method `-@` as an option, `help` as `--help`. */
function disambiguate(args: readonly string[], valueFlags: ReadonlySet<string>): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, index) => {
    if (index >= end || valueFlags.has(args[index - 1] ?? "")) return arg;
    if (["-@", "help"].includes(arg)) return LITERAL_MARK + arg;
    return /^-\w[^=]/.test(arg) && valueFlags.has(arg.slice(0, 2))
      ? `${arg.slice(0, 2)}=${arg.slice(2)}`
      : arg;
  });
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

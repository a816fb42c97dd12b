import { getSystemErrorMap } from "node:util";
import { type Message, error, note, warning } from "./diagnostic";

/** The system's words for a failed call, such as "permission denied", without Node's code and path. */
function reasonOf(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  const known =
    "errno" in cause && typeof cause.errno === "number" ? getSystemErrorMap().get(cause.errno) : undefined;
  return known?.[1] ?? cause.message;
}

export function usage(problem: string, command: string | undefined): Message {
  return error("usage", `${problem}; see \`rbs-proto ${command === undefined ? "" : `${command} `}--help\``);
}

export function invalidConfig(problem: string): Message {
  return error("invalid-config", problem);
}

export function unknownConfigKey(key: string, nearest: string): Message {
  return invalidConfig(`unknown key \`${key}\`; the nearest is \`${nearest}\``);
}

export function actionInConfig(key: string): Message {
  return invalidConfig(
    `\`${key}\` is a one-off action, not a setting; remove it, and give --${key} on the command line instead`,
  );
}

export function unknownLibrary(name: string): Message {
  return error(
    "unknown-library",
    `${name} is not a standard library; give a gem's signatures with -I or an rbs collection`,
  );
}

export function watchFailed(cause: unknown): Message {
  return error(
    "watch-failed",
    `the files cannot be watched: ${reasonOf(cause)}; raise the system's limit on watches, or set CHOKIDAR_USEPOLLING=1`,
  );
}

export function noSuchPath(): Message {
  return error("no-match", "no such file or folder");
}

export function nothingMatches(extension: string): Message {
  return error("no-match", `no ${extension} file matches`);
}

export function noDefaultSources(extension: string): Message {
  return error("no-match", `no ${extension} file is in lib or app; name the files or folders to read`);
}

export function nothingToSetUp(): Message {
  return error(
    "no-match",
    "no .rb file is in lib or app; if the code is elsewhere, write `paths: [src]` in .rbs-proto.yml and run init again",
  );
}

export function unreadable(cause: unknown): Message {
  return error("unreadable", `cannot be read: ${reasonOf(cause)}`);
}

export function unwritable(cause: unknown): Message {
  return error("unwritable", `cannot be written: ${reasonOf(cause)}`);
}

export function brokenSignatures(reason: string): Message {
  return error("rbs-syntax-error", reason);
}

export function outputExists(): Message {
  return error("output-exists", "the file exists, so nothing was written to it; --force overwrites it");
}

export function outputsSkipped(count: number): Message {
  const subject = count === 1 ? "the file exists and was" : `this file and ${count - 1} more exist and were`;
  return warning(
    "output-skipped",
    `${subject} skipped; --force overwrites, and \`rbs-proto sync\` keeps hand edits`,
  );
}

export function outsideBase(): Message {
  return error(
    "outside-output",
    "its signatures would lie outside the output folder; give a --base-dir that holds it",
  );
}

export function linkedOutside(): Message {
  return error(
    "outside-output",
    "a symbolic link leads out of the output folder, so nothing was written to it",
  );
}

export function prettierConfigUnread(reason: string): Message {
  return note("prettier-config", `the print width was not taken from it (${reason}); --print-width sets one`);
}

export function outOfMemory(reason: string): Message {
  return error(
    "out-of-memory",
    `there is not enough memory (${reason}); raise the limit on this process, such as \`ulimit -v\``,
  );
}

/** The engine's errors for a refused allocation have no code, only these words. */
const ALLOCATION_FAILURE = /out of memory|not enough memory|allocation failed|not allocate memory/i;

/** For an exception that nothing expected. That is a bug, unless the system has refused memory. */
export function internalError(cause: unknown): Message {
  if (ALLOCATION_FAILURE.test(reasonOf(cause))) return outOfMemory(reasonOf(cause));
  return error("internal-error", `a bug in rbs-proto stopped the work: ${reasonOf(cause)}`);
}

/** Remembers the inputs under which a sync has nothing to write, and what it says then. A fault here costs only time. */
import { rmSync } from "node:fs";
import { join, posix } from "node:path";
import { version } from "../../../package.json";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { once } from "../../environment/lazy";
import { PACKAGE_ROOT } from "../../package-root";
import type { Invocation } from "../command";
import { CACHE_FOLDER, hashOf, type Input, type Inputs, QUESTIONS, recording } from "../files/inputs";
import { staysWithin } from "../files/paths";
import { MAX_TEXT_BYTES, NO_FILE, readBytes } from "../files/read";
import { areUnchanged, essenceOf } from "../files/recheck";
import { childrenOf, statOf } from "../files/walk";
import { removeLeftovers, writeFileAtomically } from "../files/write";
import { JOBS, QUIET, STATS } from "../options";
import { quietReporter } from "../reporter";
import { ADOPT, CACHE, CHECK, FAIL_ON_CHANGE, REGENERATE, SYNC_COMMAND, WATCH } from "./commands";

const FORMAT = "rbs-proto cache 1";
const ENTRY_NAME = /^sync-[\w-]+$/;
/** One for each way of running sync, such as the hook's and the user's own. */
const MAX_ENTRIES = 8;

interface Entry {
  inputs: readonly Input[];
  messages: string;
  hasErrors: boolean;
}

export function usesCache(invocation: Invocation): boolean {
  const asksForMore = invocation.get(STATS) || invocation.get(ADOPT) || invocation.get(REGENERATE).length > 0;
  return invocation.get(CACHE) && !asksForMore;
}

/** Whether nothing has changed, in which case it has said all that a sync would. */
export function answerFromCache(invocation: Invocation): boolean {
  const entry = usesCache(invocation) ? readEntry(entryPath(invocation)) : undefined;
  if (!entry || !areUnchanged(entry.inputs)) return false;
  if (entry.messages !== "") invocation.reporter.show(entry.messages);
  invocation.reporter.hasErrors ||= entry.hasErrors;
  return true;
}

/** `reports` are the diagnostics that a sync gives under these inputs, as it groups them. */
export function remember(
  invocation: Invocation,
  inputs: Inputs,
  reports: readonly (readonly Diagnostic[])[],
): void {
  // A bug or a lack of memory may not strike twice, and a pipe may hold anything next time.
  if (reports.flat().some(({ code }) => code === "internal-error" || code === "out-of-memory")) return;
  if ([...inputs].some(([, , answer]) => answer === NO_FILE)) return;
  let messages = "";
  const reporter = quietReporter((text) => (messages += text));
  reporter.quiet = invocation.reporter.quiet;
  for (const report of reports) reporter.report(report);
  const entry: Entry = { inputs: essenceOf(inputs), messages, hasErrors: reporter.hasErrors };
  recording(undefined, () => writeEntry(entryPath(invocation), entry));
}

/** Builds of one version may differ. Taken once, since `--watch` may outlive an upgrade. */
const program = once(() => {
  const bundle = recording(undefined, () => readBytes(join(PACKAGE_ROOT, "dist/main.js")));
  return [version, Buffer.isBuffer(bundle) && hashOf(bundle), process.version];
});

function entryPath(invocation: Invocation): string {
  // Where there is nothing to write, these change nothing.
  const idle: unknown[] = [CHECK, FAIL_ON_CHANGE, WATCH, JOBS];
  const options = [...SYNC_COMMAND.options, QUIET].filter((option) => !idle.includes(option));
  const settings = options.map((option) => [option.name, invocation.get(option)]);
  return posix.join(
    CACHE_FOLDER,
    `sync-${hashOf(JSON.stringify([program(), process.cwd(), invocation.operands, settings]))}`,
  );
}

function readEntry(path: string): Entry | undefined {
  const bytes = statOf(path)?.isFile() && readBytes(path, MAX_TEXT_BYTES);
  const [format, checksum, body = ""] = Buffer.isBuffer(bytes) ? bytes.toString().split("\n") : [];
  if (format !== FORMAT || checksum !== hashOf(body)) return undefined;
  try {
    const { inputs, messages, hasErrors } = JSON.parse(body);
    return inputs.every(isInput) && typeof messages === "string"
      ? { inputs, messages, hasErrors: hasErrors === true }
      : undefined;
  } catch {
    return undefined;
  }
}

function isInput([question, subject, answer]: unknown[]): boolean {
  return (
    QUESTIONS.some((each) => each === question) && typeof subject === "string" && typeof answer === "string"
  );
}

function writeEntry(path: string, entry: Entry): void {
  const ignore = posix.join(CACHE_FOLDER, ".gitignore");
  const isOurs = (each: string): boolean => staysWithin(".", each) && staysWithin(CACHE_FOLDER, each);
  const write = (each: string, text: string): boolean =>
    isOurs(each) && statOf(each)?.isFile() !== false && writeFileAtomically(each, text, quietReporter());
  const body = JSON.stringify(entry);
  if (!statOf(ignore)?.size && !write(ignore, "*\n")) return;
  if (!write(path, `${FORMAT}\n${hashOf(body)}\n${body}\n`)) return;
  removeLeftovers(CACHE_FOLDER);
  const entries = childrenOf(CACHE_FOLDER)
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => join(CACHE_FOLDER, name));
  const timeOf = (each: string): number => statOf(each)?.mtimeMs ?? 0;
  try {
    for (const old of entries.sort((a, b) => timeOf(b) - timeOf(a)).slice(MAX_ENTRIES)) rmSync(old);
  } catch {
    // Another sync was quicker.
  }
}

/** Runs the script in src/runtime/reflect in the user's Ruby. Arguments are never evaluated. */
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Message } from "../../diagnostics/diagnostic";
import { badRubyCommand, noReport, rubyNotStarted } from "../../diagnostics/runtime";
import { PACKAGE_ROOT } from "../../package-root";
import type { Report } from "../../runtime/report";
import { runProgram } from "../child-process";

const SCRIPT = join(PACKAGE_ROOT, "src/runtime/reflect/main.rb");
const STANDARD_ERROR = 2;

export interface ReportRequest {
  /** Words, quoted as in a shell where they hold spaces. */
  command: string;
  patterns: readonly string[];
  requires: readonly string[];
  relativeRequires: readonly string[];
  methodOwners: readonly string[];
  autoload: boolean;
  /** Drops what the loaded code prints to standard output, which otherwise goes to standard error. */
  quiet: boolean;
}

/** The report, or why there is none. */
export async function askRuby(request: ReportRequest): Promise<Report | Message> {
  const [program, ...words] = splitWords(request.command) ?? [];
  if (!program) return badRubyCommand("needs a command, with its quotes closed");
  // A file, since `bundle exec` and other wrappers need not pass extra descriptors on.
  const folder = mkdtempSync(join(tmpdir(), "rbs-proto-"));
  const reportPath = join(folder, "report.json");
  try {
    const ending = await runProgram([program, ...words, SCRIPT, reportPath, ...scriptArguments(request)], {
      stdio: ["ignore", request.quiet ? "ignore" : STANDARD_ERROR, STANDARD_ERROR],
    });
    if (ending instanceof Error)
      return rubyNotStarted(program, "code" in ending ? String(ending.code) : ending.message);
    const how = "signal" in ending ? `was ended by ${ending.signal}` : `exited with status ${ending.status}`;
    return readReport(reportPath) ?? noReport(request.command, how);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function scriptArguments(request: ReportRequest): string[] {
  const unrooted = (name: string): string => name.replace(/^::/, "");
  return [
    ...request.patterns.map((pattern) => `pattern=${unrooted(pattern)}`),
    ...request.requires.map((feature) => `require=${feature}`),
    ...request.relativeRequires.map((path) => `relative=${path}`),
    ...request.methodOwners.map((name) => `owner=${unrooted(name)}`),
    ...(request.autoload ? ["autoload=yes"] : []),
  ];
}

function readReport(path: string): Report | undefined {
  if (!existsSync(path)) return undefined;
  try {
    const report: Report = JSON.parse(readFileSync(path, "utf8"));
    return [report.modules, report.kinds, report.unmatched, report.problems].every(Array.isArray)
      ? report
      : undefined;
  } catch {
    // Ruby was stopped while writing.
    return undefined;
  }
}

/** Absent where a quote is left open. A backslash escapes only a space, so that Windows paths stay whole. */
function splitWords(command: string): string[] | undefined {
  const word = /(?:"[^"]*"|'[^']*'|\\ |[^\s"'])+/g;
  if (command.replace(word, "").trim() !== "") return undefined;
  return command.match(word)?.map((text) => text.replace(/"([^"]*)"|'([^']*)'|\\( )/g, "$1$2$3"));
}

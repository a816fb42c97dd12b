/** Runs a command with the recorder in each of its Ruby processes. */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { PACKAGE_ROOT } from "../../package-root";
import { runInForeground } from "../child-process";
import type { Ending } from "../command";
import { realPath, withForwardSlashes } from "../files/paths";
import { folderLeft } from "../root";

const RECORDER_FOLDER = withForwardSlashes(join(PACKAGE_ROOT, "src/trace/recorder"));
const RECORDER_FEATURE = "rbs_proto_trace";

export interface Trace {
  ending: Ending;
  /** Lines of the observations file, each with one class. */
  lines: Set<string>;
  /** How many processes had the recorder. */
  processes: number;
  fault: string | undefined;
}

/** Resolves to an error if the program did not start. */
export async function runTraced(
  command: readonly string[],
  sources: readonly string[],
): Promise<Trace | Error> {
  const folder = mkdtempSync(join(tmpdir(), "rbs-proto-"));
  try {
    // The recorder compares these with Ruby's own paths.
    const listing = [".", ...sources].map(realPath).map(withForwardSlashes);
    writeFileSync(join(folder, "sources"), listing.join("\0"));
    const env = { ...process.env, ...recorderEnvironment(folder) };
    const ending = await runInForeground(command, { env, cwd: folderLeft() });
    return ending instanceof Error ? ending : { ending, ...readLogs(folder) };
  } finally {
    // A process that the command left running may still be writing.
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Under a JIT, Ruby walks its whole heap each time that a TracePoint comes on, and a run takes many times as long. */
const JIT_OPTION = /^--(?:enable[-=])?[yz]?jit\b/;

function recorderEnvironment(folder: string): NodeJS.ProcessEnv {
  const { RUBYOPT = "", RUBYLIB } = process.env;
  const options = RUBYOPT.split(/\s+/).filter((option) => option && !JIT_OPTION.test(option));
  // RUBYOPT has no quoting. RUBYLIB is the second choice, since tests often replace it.
  const isOneWord = !/\s/.test(RECORDER_FOLDER);
  const feature = isOneWord ? `${RECORDER_FOLDER}/${RECORDER_FEATURE}` : RECORDER_FEATURE;
  return {
    RBS_PROTO_TRACE: folder,
    RUBYOPT: [`-r${feature}`, ...options].join(" "),
    RUBYLIB: isOneWord ? RUBYLIB : [RUBYLIB || [], RECORDER_FOLDER].flat().join(delimiter),
    // Spring would run the tests in a server that started without the recorder.
    DISABLE_SPRING: "1",
    RUBY_YJIT_ENABLE: undefined,
    RUBY_ZJIT_ENABLE: undefined,
  };
}

function readLogs(folder: string): Omit<Trace, "ending"> {
  const names = readdirSync(folder);
  const logs = names.filter((name) => name.endsWith(".log"));
  const lines = new Set<string>();
  for (const name of logs) {
    // What follows the last newline was cut short by a kill.
    for (const line of readFileSync(join(folder, name), "utf8").split("\n").slice(0, -1)) lines.add(line);
  }
  const fault = names.includes("fault") ? readFileSync(join(folder, "fault"), "utf8") : undefined;
  return { lines, processes: logs.length, fault };
}

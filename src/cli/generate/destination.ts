import { join } from "node:path";
import { usage } from "../../diagnostics/cli";
import { CommandError, type Invocation } from "../command";
import { realPath } from "../files/paths";
import { STANDARD_INPUT } from "../files/read";
import { STUBS } from "../options";
import { BASE_DIR, OUTPUT, OUT_DIR } from "./commands";

export type Destination =
  | { kind: "stream" }
  | { kind: "file"; path: string }
  | { kind: "folder"; path: string; baseDir: string | undefined };

/** Where the output goes. Throws `CommandError` for options that contradict each other. */
export function chooseDestination(invocation: Invocation, command: string): Destination {
  const refuse = (problem: string): never => {
    throw new CommandError(usage(problem, command));
  };
  // Either flag overrules the other's key in the config.
  const isFlagged = invocation.isOnCommandLine(OUTPUT) || invocation.isOnCommandLine(OUT_DIR);
  const [file, folder] = [OUTPUT, OUT_DIR].map((option) =>
    isFlagged && !invocation.isOnCommandLine(option) ? undefined : invocation.get(option),
  );

  if (folder !== undefined) {
    if (file !== undefined) refuse("--output and --out-dir cannot both be given");
    if (invocation.operands.includes(STANDARD_INPUT))
      refuse("standard input has no path to mirror in --out-dir");
    return { kind: "folder", path: folder, baseDir: invocation.get(BASE_DIR) };
  }
  if (invocation.isOnCommandLine(BASE_DIR)) refuse("--base-dir needs --out-dir");
  if (file === undefined || file === "-") return { kind: "stream" };
  const stubs = invocation.get(STUBS);
  if (stubs !== undefined && realPath(stubs) === realPath(file))
    refuse("--stubs and --output name the same file");
  return { kind: "file", path: file };
}

/** A file that the output could be, for asking how such files are formatted. */
export function typicalFile(destination: Destination): string {
  if (destination.kind === "file") return destination.path;
  return join(destination.kind === "folder" ? destination.path : "sig", "app.rbs");
}

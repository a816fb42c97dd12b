/** The findings that a project has accepted: one sorted line each, with no position, so that edits above do not matter. */
import { isConflictMarker } from "../text/conflicts";
import type { Finding } from "./finding";

export const ACCEPTED_NAME = ".rbs-proto.accepted";

const VERSION = 1;
const HEADER = `# Written by \`rbs-proto drift --accept\`. These findings fail no check. Commit it.\nversion ${VERSION}\n`;

type Parsed =
  | { state: "sound"; accepted: Set<string> }
  | { state: "damaged"; line: number }
  | { state: "newer"; version: number };

export function identityOf({ key, code, detail }: Finding): string {
  return [key, code, detail || "-"]
    .map((field) => field.replace(/\s/g, " "))
    .join("\t")
    .trimEnd();
}

/** Both sides of a merge conflict are read. People mend this file by hand, so white space at a line's end is no damage. */
export function parseAccepted(text: string): Parsed {
  const accepted = new Set<string>();
  let isVersioned = false;
  const lines = text.split("\n").map((line) => line.trimEnd());
  for (const [index, line] of lines.entries()) {
    const version = Number(/^version ([1-9]\d*)$/.exec(line)?.[1] ?? 0);
    if (version > VERSION) return { state: "newer", version };
    if (version > 0) isVersioned = true;
    else if (isVersioned && /^[^\t\r]+\t[a-z-]+\t[^\t\r]+$/.test(line)) accepted.add(line);
    else if (line !== "" && !line.startsWith("# ") && !isConflictMarker(line))
      return { state: "damaged", line: index + 1 };
  }
  return isVersioned || text.trim() === "" ? { state: "sound", accepted } : { state: "damaged", line: 1 };
}

export function printAccepted(identities: Iterable<string>): string {
  return (
    HEADER +
    [...new Set(identities)]
      .sort()
      .map((line) => `${line}\n`)
      .join("")
  );
}

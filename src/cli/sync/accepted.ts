import { posix } from "node:path";
import { acceptedDamaged, acceptedTooNew } from "../../diagnostics/drift";
import { ACCEPTED_NAME, parseAccepted } from "../../drift/accepted";
import { readTextFile } from "../files/read";
import { statOf } from "../files/walk";
import type { Reporter } from "../reporter";
import type { SignatureFolder } from "./folder";

export function acceptedPath({ path }: SignatureFolder): string {
  return posix.join(path, ACCEPTED_NAME);
}

/** The identities of the accepted findings. Absent, and reported, if the file cannot be used. */
export function readAccepted(folder: SignatureFolder, reporter: Reporter): Set<string> | undefined {
  const path = acceptedPath(folder);
  if (!statOf(path)) return new Set();
  const file = readTextFile(path, reporter);
  const parsed = file && parseAccepted(file.text);
  if (parsed?.state === "newer") reporter.report([{ ...acceptedTooNew(parsed.version), path }]);
  if (parsed?.state === "damaged")
    reporter.report([{ ...acceptedDamaged(), path, line: parsed.line, column: 1 }]);
  return parsed?.state === "sound" ? parsed.accepted : undefined;
}

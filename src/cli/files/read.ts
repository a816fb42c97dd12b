import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { unreadable } from "../../diagnostics/cli";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { fileTooLarge } from "../../diagnostics/ruby";
import { MAX_SOURCE_BYTES } from "../../ruby/limits";
import { type DecodedText, decodeText } from "../../text/decode";
import type { Reporter } from "../reporter";
import { readStream } from "../streams";

/** The path under which standard input is read and reported. */
export const STANDARD_INPUT = "-";

/** Signature and lock files can describe a whole project, so they may be larger than one source file. */
const MAX_TEXT_BYTES = 128 << 20;

/** A file's bytes, or why they cannot be had. */
export function readBytes(path: string, limit: number = MAX_SOURCE_BYTES): Buffer | Diagnostic {
  try {
    const bytes = path === STANDARD_INPUT ? readStream(0, limit) : readFile(path, limit);
    return bytes !== undefined && bytes.length <= limit ? bytes : { ...fileTooLarge(limit), path };
  } catch (cause) {
    return { ...unreadable(cause), path };
  }
}

function readFile(path: string, limit: number): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return readStream(descriptor, limit);
    return stats.size > limit ? undefined : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A signature, config or lock file. Absent, and reported, if it cannot be read. */
export function readTextFile(path: string, reporter: Reporter): DecodedText | undefined {
  const bytes = readBytes(path, MAX_TEXT_BYTES);
  if (Buffer.isBuffer(bytes)) return decodeText(bytes);
  reporter.report([bytes]);
  return undefined;
}

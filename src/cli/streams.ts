import { readSync, writeSync } from "node:fs";
import { unwritable } from "../diagnostics/cli";
import { CommandError } from "./command";
import { errorCode } from "./files/error-code";

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
const CHUNK_BYTES = 1 << 16;
const RETRY_MS = 1;

/** A parent may hand us a descriptor that does not block, so "try again" is met by waiting. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (cause) {
      if (errorCode(cause) !== "EAGAIN") throw cause;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Reads to the end, or to a little past `limit`, so that an endless stream costs no more than a large file. */
export function readStream(descriptor: number, limit: number): Buffer {
  const chunks: Buffer[] = [];
  for (let size = 0; size <= limit;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = patiently(() => readSync(descriptor, chunk));
    if (length === 0) break;
    chunks.push(Buffer.from(chunk.subarray(0, length)));
    size += length;
  }
  return Buffer.concat(chunks);
}

function writeStream(descriptor: number, text: string | Uint8Array): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) at += patiently(() => writeSync(descriptor, bytes, at));
}

/** A reader that has gone away, as `head` does, is no error. */
export function writeStandardOutput(text: string | Uint8Array): void {
  try {
    writeStream(STANDARD_OUTPUT, text);
  } catch (cause) {
    if (errorCode(cause) === "EPIPE" || errorCode(cause) === "ECONNRESET") return;
    const problem = unwritable(cause);
    throw new CommandError({ ...problem, message: `standard output ${problem.message}` });
  }
}

export function writeStandardError(text: string): void {
  try {
    writeStream(STANDARD_ERROR, text);
  } catch {
    // There is nowhere left to report it, and the exit code still tells.
  }
}

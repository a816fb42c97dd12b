/**
 * A worker thread. It reads and scans files, and hands each tree to the main thread to lower.
 * Building facts here would gain nothing: copying them across costs more than making them.
 */
import { parentPort } from "node:worker_threads";
import type { ScannedSource } from "../../ruby/parse";
import { type Scan, scanRuby } from "../../ruby/scan";
import { Inputs, recording } from "../files/inputs";
import { readBytes } from "../files/read";

export interface ScanRequest {
  paths: string[];
  /** The main thread records its inputs. */
  wantsHashes: boolean;
}

/** One for each path, in order. Null for a file with any fault, which the main thread then finds for itself. */
export type ScanAnswer = (ScannedSource["scanned"] & { hash: string | undefined }) | null;

function scanFile(path: string): Scan | undefined {
  const content = readBytes(path);
  return Buffer.isBuffer(content) ? scanRuby({ path, content }) : undefined;
}

parentPort?.on("message", ({ paths, wantsHashes }: ScanRequest) => {
  for (const path of paths) {
    const inputs = wantsHashes ? new Inputs() : undefined;
    const scan = recording(inputs, () => scanFile(path));
    const answer: ScanAnswer =
      scan && "parse" in scan
        ? { file: scan.file, data: scan.parse.data, hash: inputs?.answerTo("content", path) }
        : null;
    parentPort?.postMessage(answer, answer ? [answer.data.bytes.buffer, answer.data.words.buffer] : []);
  }
});

/**
 * A worker thread. It reads and scans files, and leaves each tree in its shared memory for the main thread to
 * lower. Building facts here would gain nothing: copying them across costs more than making them.
 */
import { parentPort } from "node:worker_threads";
import type { ScannedSource } from "../../ruby/parse";
import { type Scan, scanRuby } from "../../ruby/scan";
import { Inputs, recording } from "../files/inputs";
import { readBytes } from "../files/read";

export interface ScanRequest {
  /** How many of its oldest answers the main thread has finished with since it last said. */
  finished: number;
  paths: string[];
  /** The main thread records its inputs. */
  wantsHashes: boolean;
}

/** One for each path, in order. Null for a file with any fault, which the main thread then finds for itself. */
export type ScanAnswer = (ScannedSource["scanned"] & { hash: string | undefined }) | null;

const answered: (Scan | undefined)[] = [];

function scanFile(path: string): Scan | undefined {
  const content = readBytes(path);
  return Buffer.isBuffer(content) ? scanRuby({ path, content }) : undefined;
}

parentPort?.on("message", ({ finished, paths, wantsHashes }: ScanRequest) => {
  for (const scan of answered.splice(0, finished)) if (scan && "parse" in scan) scan.parse.release();
  for (const path of paths) {
    const inputs = wantsHashes ? new Inputs() : undefined;
    const scan = recording(inputs, () => scanFile(path));
    answered.push(scan);
    const answer: ScanAnswer =
      scan && "parse" in scan
        ? { file: scan.file, address: scan.parse.address, hash: inputs?.answerTo("content", path) }
        : null;
    parentPort?.postMessage(answer);
  }
});

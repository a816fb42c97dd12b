/** Reads the signature folder and its lock. */
import { posix } from "node:path";
import { lockConflicted, lockDamaged, lockTooNew, notAFolder } from "../../diagnostics/sync";
import { type Lock, LOCK_NAME, parseLock } from "../../sync/lock";
import type { DecodedText } from "../../text/decode";
import type { Invocation } from "../command";
import { canonicalPath, realPath } from "../files/paths";
import { readTextFile } from "../files/read";
import { statOf } from "../files/walk";
import { STUBS } from "../options";
import type { Reporter } from "../reporter";
import { findSignatureFiles } from "../signatures";

export interface SignatureFolder {
  path: string;
  /** The `--stubs` file is among them, wherever it lies. */
  files: Map<string, DecodedText>;
  stubsPath: string | undefined;
  lockPath: string;
  lockFile: DecodedText | undefined;
  /** Absent if there is none, or if it is damaged. */
  lock: Lock | undefined;
}

/** Absent, with an error reported, if any of it cannot be read: anything might be declared in that part. */
export function readSignatureFolder(path: string, invocation: Invocation): SignatureFolder | undefined {
  const { reporter } = invocation;
  const stats = statOf(path);
  if (stats && !stats.isDirectory()) reporter.report([{ ...notAFolder(), path }]);
  const paths = stats?.isDirectory() ? findSignatureFiles([path], reporter) : [];

  const stubs = invocation.get(STUBS);
  const stubsPath =
    stubs && (paths.find((each) => realPath(each) === realPath(stubs)) ?? canonicalPath(stubs));
  if (stubsPath && statOf(stubsPath)?.isFile()) paths.push(stubsPath);
  const files = new Map<string, DecodedText>();
  for (const each of paths) {
    const decoded = readTextFile(each, reporter);
    if (decoded) files.set(each, decoded);
  }

  const lockPath = posix.join(path, LOCK_NAME);
  const lockFile = statOf(lockPath) && readTextFile(lockPath, reporter);
  const lock = lockFile && readLock(lockFile.text, lockPath, reporter);
  return reporter.hasErrors ? undefined : { path, files, stubsPath, lockPath, lockFile, lock };
}

function readLock(text: string, path: string, reporter: Reporter): Lock | undefined {
  const parsed = parseLock(text);
  if (parsed.state === "newer") reporter.report([{ ...lockTooNew(parsed.version), path }]);
  else if (parsed.state !== "sound") {
    const message = parsed.state === "damaged" ? lockDamaged() : lockConflicted();
    reporter.report([{ ...message, path, line: parsed.line, column: 1 }]);
  }
  return "lock" in parsed ? parsed.lock : undefined;
}

/** Reads the signature folder and its lock. */
import { posix } from "node:path";
import { lockConflicted, lockDamaged, lockTooNew, notAFolder } from "../../diagnostics/sync";
import { EMPTY_FIELD, type Lock, LOCK_NAME, type LockEntry, parseLock, printLock } from "../../sync/lock";
import type { DecodedText } from "../../text/decode";
import type { Invocation } from "../command";
import { canonicalPath, pathWithin, realPath } from "../files/paths";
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
  lockVersion: number | undefined;
  /** The folder that has the `lib` and `app` which this one mirrors: `gem` for `gem/sig`. */
  base: string;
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
  const { lock: stored, version: lockVersion } =
    (lockFile && readLock(lockFile.text, lockPath, reporter)) ?? {};
  const base = /^(.+)\/sig(?:\/|$)/.exec(pathWithin(".", path) ?? "")?.[1] ?? ".";
  const lock =
    stored &&
    (lockVersion === 1
      ? stored
      : withSources(stored, base, (source) =>
          canonicalPath(posix.isAbsolute(source) ? source : posix.join(base, source)),
        ));
  return reporter.hasErrors
    ? undefined
    : { path, files, stubsPath, lockPath, lockFile, lock, lockVersion, base };
}

/** Its Ruby files are named from `base`, so that it reads the same from there and from above. */
export function lockText(lock: Lock, { base }: SignatureFolder): string {
  return printLock(
    withSources(lock, base, (source) => (posix.isAbsolute(source) ? source : posix.relative(base, source))),
  );
}

function withSources(lock: Lock, base: string, map: (source: string) => string): Lock {
  if (base === ".") return lock;
  const mapped = (entry: LockEntry): LockEntry =>
    entry.source === EMPTY_FIELD ? entry : { ...entry, source: map(entry.source) };
  return new Map([...lock].map(([key, entries]) => [key, entries.map(mapped)]));
}

function readLock(
  text: string,
  path: string,
  reporter: Reporter,
): { lock: Lock; version: number } | undefined {
  const parsed = parseLock(text);
  if (parsed.state === "newer") reporter.report([{ ...lockTooNew(parsed.version), path }]);
  else if (parsed.state !== "sound") {
    const message = parsed.state === "damaged" ? lockDamaged() : lockConflicted();
    reporter.report([{ ...message, path, line: parsed.line, column: 1 }]);
  }
  return "lock" in parsed ? parsed : undefined;
}

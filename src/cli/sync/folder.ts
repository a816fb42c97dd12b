/** Reads the signature folder and its lock. */
import { posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { lockConflicted, lockDamaged, lockTooNew, notAFolder } from "../../diagnostics/sync";
import { EMPTY_FIELD, type Lock, LOCK_NAME, LOCK_VERSION, type LockEntry } from "../../sync/lock";
import { type ParsedLock, parseLock, printLock } from "../../sync/lock-file";
import type { DecodedText } from "../../text/decode";
import type { Invocation } from "../command";
import { canonicalPath, pathWithin, realPath } from "../files/paths";
import { readTextFile } from "../files/read";
import { statOf } from "../files/walk";
import { STUBS } from "../options";
import { findSignatureFiles } from "../signatures";

const MAX_DAMAGED_SHOWN = 5;

export interface SignatureFolder {
  path: string;
  /** The `--stubs` file is among them, wherever it lies. */
  files: Map<string, DecodedText>;
  stubsPath: string | undefined;
  lockPath: string;
  lockFile: DecodedText | undefined;
  /** Absent if there is none, or if nothing in it can be read. */
  lock: Lock | undefined;
  lockVersion: number | undefined;
  /** The lock has lines that cannot be read, or conflict markers. */
  isLockHarmed: boolean;
  /** The folder that has the `lib` and `app` which this one mirrors: `gem` for `gem/sig`. */
  base: string;
}

/** Absent, with an error reported, if any of it cannot be read: anything might be declared in that part. */
export function readSignatureFolder(path: string, invocation: Invocation): SignatureFolder | undefined {
  const { reporter } = invocation;
  const stats = statOf(path);
  if (stats && !stats.isDirectory()) reporter.report([{ ...notAFolder(), path }]);
  // A sync writes the lock before any file, so a lock that is still the same later shows that none has come between.
  const lockPath = posix.join(path, LOCK_NAME);
  const lockFile = statOf(lockPath) && readTextFile(lockPath, reporter);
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

  const parsed = lockFile && parseLock(lockFile.text);
  const harm = parsed ? harmTo(parsed).map((each) => ({ ...each, path: lockPath })) : [];
  if (harm.length > 0) reporter.report(harm);
  const base = /^(.+)\/sig(?:\/|$)/.exec(pathWithin(".", path) ?? "")?.[1] ?? ".";
  const lock = parsed && fromHere(parsed, base);
  return reporter.hasErrors
    ? undefined
    : {
        path,
        files,
        stubsPath,
        lockPath,
        lockFile,
        lock,
        lockVersion: lock && parsed.version,
        isLockHarmed: harm.length > 0,
        base,
      };
}

/** Another text of this folder's lock. */
export function lockIn(text: string, { base }: SignatureFolder): Lock | undefined {
  return fromHere(parseLock(text), base);
}

/** Version 1 names its Ruby files from the working directory already. */
function fromHere({ lock, version }: ParsedLock, base: string): Lock | undefined {
  if (!lock || version === 1) return lock;
  return withSources(lock, base, (source) =>
    canonicalPath(posix.isAbsolute(source) ? source : posix.join(base, source)),
  );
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

function harmTo({ version, conflict, damaged }: ParsedLock): Diagnostic[] {
  if (version > LOCK_VERSION) return [lockTooNew(version)];
  return [
    ...(conflict === undefined ? [] : [{ ...lockConflicted(), line: conflict, column: 1 }]),
    ...damaged.slice(0, MAX_DAMAGED_SHOWN).map((place) => ({ ...lockDamaged(), ...place, column: 1 })),
  ];
}

import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  type Stats,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { unwritable } from "../../diagnostics/cli";
import type { Message } from "../../diagnostics/diagnostic";
import type { Reporter } from "../reporter";
import { errorCode } from "./error-code";
import { realPath } from "./paths";
import { statOf } from "./walk";

const ANY_WRITE_PERMISSION = 0o222;
const LEFTOVER = /^\.rbs-proto-(\d+)(?:-turn)?\.tmp$/;
/** No sync writes for this long. An older claim is that of a killed one, whose process number is in use again. */
const MAX_TURN_MS = 30_000;
const TURN_POLL_MS = 40;

/**
 * Writes a file whole or not at all, making its folders and keeping its mode and owner. A link is written through, so check
 * `staysWithin` first for a path that the user did not name. A failure is reported, and the answer is then false.
 */
export function writeFileAtomically(path: string, content: string | Uint8Array, reporter: Reporter): boolean {
  try {
    const existing = statOf(path);
    // A device or a pipe, such as /dev/null, must not be replaced.
    if (existing !== undefined && !existing.isFile()) writeFileSync(path, content);
    else replaceFile(realPath(path), content, existing);
    return true;
  } catch (cause) {
    reporter.report([{ ...unwritable(cause), path }]);
    return false;
  }
}

function replaceFile(path: string, content: string | Uint8Array, old: Stats | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  // Hidden and not named .rbs, so that nothing reads one that a kill leaves behind.
  const temporary = join(dirname(path), `.rbs-proto-${process.pid}.tmp`);
  try {
    rmSync(temporary, { force: true });
    writeFileSync(temporary, content, { flag: "wx" });
    if (old) keepOwner(temporary, old);
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, path);
  } catch (cause) {
    rmSync(temporary, { force: true });
    throw cause;
  }
}

function keepOwner(path: string, { uid, gid }: Stats): void {
  try {
    chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away.
  }
}

/** To be asked before a user's file is replaced, which its permissions would not prevent. They bind root too. */
export function whyReadOnly(path: string): Message | undefined {
  try {
    accessSync(path, constants.W_OK);
  } catch (cause) {
    return unwritable(cause);
  }
  return (statOf(path)?.mode ?? 0) & ANY_WRITE_PERMISSION ? undefined : unwritable("it is read-only");
}

/**
 * Runs `work` while no other process does so for this folder. Each puts a claim there, and goes on only if it then sees no
 * other. A claim names its process, so one that a kill leaves behind holds nobody up, as a lock file would.
 */
export async function inTurn<Result>(folder: string, work: () => Result): Promise<Result> {
  const own = `.rbs-proto-${process.pid}-turn.tmp`;
  const isClaim = (name: string): boolean =>
    name !== own &&
    name.endsWith("-turn.tmp") &&
    Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0) < MAX_TURN_MS;
  for (;;) {
    try {
      mkdirSync(folder, { recursive: true });
      removeLeftovers(folder);
      writeFileSync(join(folder, own), "");
    } catch {
      // The writes fail too, and say why.
      return work();
    }
    try {
      if (!readdirSync(folder).some(isClaim)) return work();
    } finally {
      rmSync(join(folder, own), { force: true });
    }
    await setTimeout(Math.random() * TURN_POLL_MS);
  }
}

/** Deletes the temporary files of runs that were killed. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const owner = LEFTOVER.exec(name)?.[1];
      if (owner !== undefined && !isRunning(Number(owner))) rmSync(join(folder, name));
    }
  } catch {
    // They do no harm, and a folder that cannot be used is reported when it is written to.
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (cause) {
    return errorCode(cause) === "EPERM";
  }
}

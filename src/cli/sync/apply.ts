/**
 * Carries a plan out. Each write is atomic. The journal goes first and the lock last, so wherever this stops,
 * the lock on disk is true of the files on disk.
 */
import { lstatSync, mkdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { linkedOutside, unwritable } from "../../diagnostics/cli";
import type { Message } from "../../diagnostics/diagnostic";
import { changedMeanwhile, unencodable } from "../../diagnostics/sync";
import { hasUrgentNews, isUnfinished } from "../../sync/lock";
import type { SyncPlan } from "../../sync/plan";
import { type DecodedText, decodeText, encodeText } from "../../text/decode";
import { pathWithin, realPath, staysWithin } from "../files/paths";
import { hasText, readBytes } from "../files/read";
import { statOf } from "../files/walk";
import { removeLeftovers, whyReadOnly, writeFileAtomically } from "../files/write";
import type { Reporter } from "../reporter";
import { lockText, type SignatureFolder } from "./folder";

export interface Write {
  path: string;
  /** Absent for a new file. */
  old: DecodedText | undefined;
  /** Empty for a file that is to be deleted. */
  text: string;
}

/**
 * When a sound lock is written although no signature changes. It may differ from today's because of a merge, or because
 * a commit takes only some of the changes. So `--check` minds none of that, and a hook only what cannot wait.
 */
export type LockAlone = "never" | "ifUrgent" | "ifChanged";

/** The signature files in path order; then `others`; and then the lock. */
export function plannedWrites(
  { texts, lock }: SyncPlan,
  folder: SignatureFolder,
  others: readonly Write[],
  alone: LockAlone,
): Write[] {
  const { files, lockPath, lockFile, lock: stored, isLockHarmed } = folder;
  const writes = [...texts]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, text]): Write => ({ path, old: files.get(path), text }))
    .concat(others);
  if (stored && writes.length === 0 && alone !== "ifChanged" && !isLockHarmed && !isUnfinished(stored)) {
    if (alone === "never" || !hasUrgentNews(stored, lock)) return [];
  }
  const text = lockText(lock, folder);
  // Git may have given the lock other line ends.
  const isCurrent = lockFile ? lockFile.text.replaceAll("\r\n", "\n") === text : lock.size === 0;
  return isCurrent ? writes : [...writes, { path: lockPath, old: lockFile, text }];
}

/** Whether another sync has written since this one read the folder. */
export function isOutrun({ lockPath, lockFile }: SignatureFolder): boolean {
  return lockFile ? !hasText(lockPath, lockFile.text) : statOf(lockPath) !== undefined;
}

/** Returns the writes that were made. A file that cannot be written is reported, and holds up only itself. */
export function applyWrites(
  writes: readonly Write[],
  plan: SyncPlan,
  folder: SignatureFolder,
  reporter: Reporter,
): Write[] {
  const { lockPath } = folder;
  const files = new Map(writes.flatMap((write) => (write.path === lockPath ? [] : [[write.path, write]])));
  const lock = writes.find(({ path }) => path === lockPath);
  for (const path of new Set(writes.map((write) => dirname(write.path)))) removeLeftovers(path);

  const permits = (write: Write): boolean => {
    const obstacle = obstacleTo(write, folder);
    if (obstacle) reporter.report([{ ...obstacle, path: write.path }]);
    return !obstacle;
  };
  const journal = files.size > 0 ? lockText(plan.journal, folder) : undefined;
  const final = lock?.text ?? lockText(plan.lock, folder);
  if (!permits({ path: lockPath, old: folder.lockFile, text: final })) return [];
  if (journal !== undefined && !writeFileAtomically(lockPath, journal, reporter)) return [];
  const done = new Set<Write>();
  for (const [from, to] of plan.renamedFiles) {
    const [leaving, coming] = [files.get(from), files.get(to)];
    if (!leaving || !coming) continue;
    for (const path of [from, to]) files.delete(path);
    const isMoved = permits(leaving) && permits(coming) && move(from, to, folder, reporter);
    if (!isMoved || !carryOut({ ...coming, old: leaving.old }, folder, reporter)) continue;
    done.add(coming);
    if (leaving.text === "" || carryOut(leaving, folder, reporter)) done.add(leaving);
  }
  for (const write of files.values())
    if (permits(write) && carryOut(write, folder, reporter)) done.add(write);
  const isComplete =
    writes.every((write) => write === lock || done.has(write)) &&
    (final === journal || writeFileAtomically(lockPath, final, reporter));
  return writes.filter((write) => (write === lock ? isComplete : done.has(write)));
}

function obstacleTo({ path, old, text }: Write, folder: SignatureFolder): Message | undefined {
  if (path !== folder.stubsPath && !staysWithin(folder.path, path)) return linkedOutside();
  if (!old) return statOf(path)?.isFile() ? changedMeanwhile() : undefined;
  const readOnly = whyReadOnly(path);
  if (readOnly) return readOnly;
  if (!hasText(path, old.text)) return changedMeanwhile();
  if (old.encoding === "utf-8" || path === folder.lockPath) return undefined;
  const bytes = readBytes(path, Infinity);
  const survives =
    Buffer.isBuffer(bytes) &&
    bytes.equals(encodeText(old)) &&
    (text === "" || decodeText(encodeText({ ...old, text })).text === text);
  return survives ? undefined : unencodable(old.encoding);
}

function carryOut({ path, old, text }: Write, folder: SignatureFolder, reporter: Reporter): boolean {
  // Deleting a link would leave the stale text in the file behind it.
  if (text !== "" || lstatSync(path).isSymbolicLink())
    return writeFileAtomically(path, old ? encodeText({ ...old, text }) : text, reporter);
  return takeAway(path, () => rmSync(path), folder, reporter);
}

/** A link is moved as the file behind it, which it may not reach from another folder. */
function move(from: string, to: string, folder: SignatureFolder, reporter: Reporter): boolean {
  const rename = (): void => {
    mkdirSync(dirname(to), { recursive: true });
    renameSync(realPath(from), to);
    rmSync(from, { force: true });
  };
  return takeAway(from, rename, folder, reporter);
}

function takeAway(path: string, act: () => void, folder: SignatureFolder, reporter: Reporter): boolean {
  try {
    act();
  } catch (cause) {
    reporter.report([{ ...unwritable(cause), path }]);
    return false;
  }
  removeEmptyFolders(dirname(path), folder.path);
  return true;
}

function removeEmptyFolders(innermost: string, root: string): void {
  try {
    for (let path = innermost; pathWithin(root, path); path = dirname(path)) rmdirSync(path);
  } catch {
    // It is not empty, so neither are those around it.
  }
}

/**
 * Carries a plan out. Each write is atomic. The journal goes first and the lock last, so wherever this stops,
 * the lock on disk is true of the files on disk.
 */
import { lstatSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { linkedOutside, unwritable } from "../../diagnostics/cli";
import type { Message } from "../../diagnostics/diagnostic";
import { changedMeanwhile, unencodable } from "../../diagnostics/sync";
import type { SyncPlan } from "../../sync/plan";
import { type DecodedText, decodeText, encodeText } from "../../text/decode";
import { pathWithin, staysWithin } from "../files/paths";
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

/** The signature files in path order, those that give text to others last; then `others`; and then the lock. */
export function plannedWrites(
  { texts, lock, givers }: SyncPlan,
  folder: SignatureFolder,
  others: readonly Write[],
): Write[] {
  const { files, lockPath, lockFile } = folder;
  const writes = [...texts]
    .sort(([a], [b]) => Number(givers.has(a)) - Number(givers.has(b)) || (a < b ? -1 : 1))
    .map(([path, text]): Write => ({ path, old: files.get(path), text }))
    .concat(others);
  const text = lockText(lock, folder);
  // Git may have given the lock other line ends.
  const isCurrent = lockFile ? lockFile.text.replaceAll("\r\n", "\n") === text : lock.size === 0;
  return isCurrent ? writes : [...writes, { path: lockPath, old: lockFile, text }];
}

/** Returns the writes that were made. A file that cannot be written is reported, and holds up only itself. */
export function applyWrites(
  writes: readonly Write[],
  plan: SyncPlan,
  folder: SignatureFolder,
  reporter: Reporter,
): Write[] {
  if (writes.length === 0) return [];
  const { lockPath } = folder;
  const files = writes.filter(({ path }) => path !== lockPath);
  const lock = writes.find(({ path }) => path === lockPath);
  for (const path of new Set(writes.map((write) => dirname(write.path)))) removeLeftovers(path);

  const permits = (write: Write): boolean => {
    const obstacle = obstacleTo(write, folder);
    if (obstacle) reporter.report([{ ...obstacle, path: write.path }]);
    return !obstacle;
  };
  const journal = files.length > 0 ? lockText(plan.journal, folder) : undefined;
  const final = lock?.text ?? lockText(plan.lock, folder);
  if (!permits({ path: lockPath, old: folder.lockFile, text: final })) return [];
  if (journal !== undefined && !writeFileAtomically(lockPath, journal, reporter)) return [];
  const written: Write[] = [];
  files.forEach((write, index) => {
    const isHeldUp = plan.givers.has(write.path) && written.length < index;
    if (!isHeldUp && permits(write) && carryOut(write, folder, reporter)) written.push(write);
  });
  const isComplete =
    written.length === files.length && (final === journal || writeFileAtomically(lockPath, final, reporter));
  return isComplete && lock ? [...written, lock] : written;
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
  try {
    rmSync(path);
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

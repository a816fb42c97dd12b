/** Tells when the inputs of a run may have changed. Whether they have is for `areUnchanged` to say. */
import { basename, dirname, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import type { Input, Inputs } from "./inputs";
import { pathWithin, realPath } from "./paths";
import { statOf } from "./walk";

/** An editor's save is several events, and a checkout is thousands. */
const QUIET_MS = 30;
/** A log beside the sources may never be quiet. */
const MAX_WAIT_MS = 1000;

/** The folders in which a change could change an answer, whether they exist or not. */
export function foldersBehind(inputs: Inputs): Set<string> {
  const folders = new Set<string>();
  const here = resolve(".");
  const add = (folder: string, exists: boolean): void => {
    if (folders.has(folder)) return;
    const isInside = pathWithin(here, folder) !== undefined;
    // The search for a config goes up to the root, past folders as busy as /tmp.
    if (isInside || exists) folders.add(folder);
    if (isInside) add(dirname(folder), false);
  };
  for (const [question, subject, answer] of inputs) {
    if (question === "variable" || question === "tracked" || question === "ignored") continue;
    const path = resolve(subject);
    if (question === "entries") add(path, true);
    else add(dirname(path), question === "content");
    if (question === "realPath" && answer !== path && inputs.answerTo("content", subject))
      add(dirname(answer), true);
  }
  return folders;
}

export class FolderWatcher {
  private watcher: FSWatcher | undefined = undefined;
  private identity = "";
  private hasNews = false;
  private lastNews = 0;
  private readonly names = new Set<string>();
  private failure: unknown = undefined;
  private wake: (() => void) | undefined = undefined;

  /** Watches those that exist, and not their subfolders. What changes before it resolves may go unannounced. */
  async follow(folders: Iterable<string>): Promise<void> {
    const existing = [...folders].sort().flatMap((path) => {
      const stats = statOf(path);
      return stats?.isDirectory() ? [{ path, id: [stats.ino, stats.birthtimeMs] }] : [];
    });
    // A folder that was deleted and made again is another one.
    const identity = JSON.stringify(existing);
    if (identity === this.identity) return;
    this.identity = identity;
    await this.close();
    const options = {
      depth: 0,
      ignoreInitial: true,
      atomic: false,
      followSymlinks: false,
      ignorePermissionErrors: true,
    };
    const watcher = (this.watcher = watch([...new Set(existing.map(({ path }) => realPath(path)))], options));
    // The raw events come sooner, and also for an edit that keeps a file's size and time.
    watcher.on("raw", (_, path) => this.notify(path)).on("all", (_, path) => this.notify(path));
    await new Promise<void>((ready) => {
      watcher.once("ready", ready).on("error", (cause) => {
        this.failure ??= cause;
        this.notify();
        ready();
      });
    });
  }

  notify(path?: string | null): void {
    if (path) this.names.add(basename(path));
    this.hasNews = true;
    this.lastNews = performance.now();
    this.wake?.();
  }

  /** Those of the inputs that events have hinted at since the last call. Any other may have changed too. */
  takeSuspects(inputs: readonly Input[]): Input[] {
    const suspects = inputs.filter(([, subject]) => this.names.has(basename(subject)));
    this.names.clear();
    return suspects;
  }

  /** Resolves once something has happened since the last call, and has stopped. Gives what broke the watcher, if anything. */
  async changed(): Promise<unknown> {
    if (!this.hasNews) await new Promise<void>((wake) => (this.wake = wake));
    const latest = performance.now() + MAX_WAIT_MS;
    for (let left; (left = Math.min(this.lastNews + QUIET_MS, latest) - performance.now()) > 0;)
      await setTimeout(left);
    this.hasNews = false;
    return this.failure;
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }
}

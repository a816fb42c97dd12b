/** `sync --watch`: refreshes whenever an input has changed, until it is interrupted. */
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { watchFailed } from "../../diagnostics/cli";
import { CommandError, type Invocation } from "../command";
import { rememberFiles } from "../files/read";
import { areUnchanged, essenceOf } from "../files/recheck";
import { gitFolder } from "../files/git";
import { statOf } from "../files/walk";
import { FolderWatcher, foldersBehind } from "../files/watcher";
import { Refresher } from "./refresher";

/** Git also holds its lock while a commit message is being written, and leaves it behind if it is killed. */
const MAX_GIT_LOCK_MS = 5000;
/** From git's last write of its index until the refresh that its checkout causes. */
const MAX_CHECKOUT_MS = 1500;
const GIT_POLL_MS = 50;

export async function watchSync(invocation: Invocation): Promise<undefined> {
  const refresher = new Refresher(invocation);
  const watcher = new FolderWatcher();
  const git = gitFolder();
  let isStopped = false;
  // A handler runs only between tasks, and a sync's writes are one, so none is cut short.
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      isStopped = true;
      watcher.notify();
    });
  }

  for (let isFirst = true; !isStopped; isFirst = false) {
    rememberFiles();
    // The pre-commit framework checks unstaged changes out of the way while its hooks run, and fails if a file then changes.
    const followsGit = !isFirst && git !== undefined && isRecent(join(git, "index"), MAX_CHECKOUT_MS);
    const inputs = await refresher.refresh(followsGit ? "never" : "ifChanged");
    const essence = essenceOf(inputs);
    const folders = foldersBehind(inputs);
    if (git !== undefined && inputs.answerTo("tracked", ".")) folders.add(git);
    // Something may have changed during the refresh, in a folder that was not watched yet.
    watcher.notify();
    do {
      const failure = await watcher.changed();
      if (failure) throw new CommandError(watchFailed(failure));
      while (git !== undefined && !isStopped && isRecent(join(git, "index.lock"), MAX_GIT_LOCK_MS))
        await setTimeout(GIT_POLL_MS);
      if (!isStopped) await watcher.follow(folders);
    } while (!isStopped && areUnchanged(watcher.takeSuspects(essence)) && areUnchanged(essence));
  }
  await watcher.close();
  return undefined;
}

function isRecent(path: string, milliseconds: number): boolean {
  const stats = statOf(path);
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) < milliseconds;
}

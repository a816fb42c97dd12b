import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { isSkeleton } from "../../gems/files";
import { parseLockfile } from "../../gems/lockfile";
import type { Survey } from "../../init/survey";
import { LOCK_NAME } from "../../sync/lock";
import { findBundleLayout } from "../bundler/layout";
import type { Invocation } from "../command";
import { DEFAULT_FOLDERS } from "../files/find-sources";
import { canonicalPath, pathWithin, realPath } from "../files/paths";
import { readBytes, textOf } from "../files/read";
import { childrenOf, statOf } from "../files/walk";
import { EXCLUDE, SIG, SIGNATURES } from "../options";
import { folderLeft } from "../root";
import { findSignatureFiles, readSignatureFile } from "../signatures";

/** `sync` is the invocation that the config gives that command, and `files` are the sources that it finds. */
export function surveyProject(sync: Invocation, files: readonly string[]): Survey {
  const { gemfile, lock } = findBundleLayout(".", process.env, folderLeft());
  if (typeof lock === "object") sync.reporter.report([lock]);
  const isLocked = typeof lock === "string" && existsSync(lock);
  const isRails = existsSync("config/application.rb") || (existsSync("app/models") && existsSync("db"));
  const isGem = childrenOf(".").some((name) => name.endsWith(".gemspec"));
  const folders = [
    ...new Set(
      // The configuration is read for what it defines. Most of it is calls that no signature describes.
      files
        .filter((path) => !path.startsWith("config/"))
        .map((path) => DEFAULT_FOLDERS.find((each) => path.startsWith(`${each}/`)) ?? posix.dirname(path)),
    ),
  ];
  const outermost = folders.filter((folder) => !folders.some((other) => folder.startsWith(`${other}/`)));
  const signatureFolder = canonicalPath(sync.get(SIG) ?? "sig");
  const git = findGit();
  return {
    kind: isGem ? "gem" : isRails ? "Rails application" : "project",
    textOf(path) {
      if (!existsSync(path)) return undefined;
      const bytes = readBytes(path);
      if (!Buffer.isBuffer(bytes)) sync.reporter.report([bytes]);
      // A character a byte, so that what is written back is the same in any encoding.
      return Buffer.isBuffer(bytes) ? bytes.toString("latin1") : "";
    },
    sources: sync.operands.length > 0 ? sync.operands.map(canonicalPath) : outermost,
    excluded: sync.get(EXCLUDE),
    signatureFolder,
    otherSignatures: sync.get(SIGNATURES).map(canonicalPath),
    lockedGems: isLocked ? parseLockfile(textOf(lock)).gems.map(({ name }) => name) : undefined,
    awaitsLock: !isLocked && lock !== false && existsSync(gemfile),
    hasCollection: existsSync("rbs_collection.yaml"),
    libraries: [],
    ignoresLock: spawnSync("git", ["check-ignore", "-q", `${signatureFolder}/${LOCK_NAME}`]).status === 0,
    testFolder: existsSync("spec") ? "spec" : existsSync("test") ? "test" : undefined,
    launcher: existsSync("node_modules/.bin/rbs-proto") ? "npx --no-install rbs-proto" : "rbs-proto",
    git,
    huskyFolder: findHusky(git),
  };
}

/** Whether the folder has signatures that no sync has seen. */
export function needsAdopting(folder: string, { reporter }: Invocation): boolean {
  if (!existsSync(folder) || existsSync(`${folder}/${LOCK_NAME}`)) return false;
  const files = findSignatureFiles([folder], reporter).flatMap(
    (path) => readSignatureFile(path, reporter)?.file ?? [],
  );
  return !files.every(isSkeleton);
}

/** Once husky is installed, git's own setting names its folder, which may be beside any package.json. */
function findHusky(git: Survey["git"]): string | undefined {
  const installed = git?.isShared === false ? (/^.*\.husky(?=\/)/.exec(git.hook) ?? []) : [];
  return [...installed, `${git?.top ?? ""}.husky`, ".husky"].find((path) => statOf(path)?.isDirectory());
}

function findGit(): Survey["git"] {
  const args = [
    "rev-parse",
    "--git-path",
    "hooks/pre-commit",
    "--git-common-dir",
    "--show-toplevel",
    "--show-prefix",
    "--show-cdup",
  ];
  const { status, stdout } = spawnSync("git", args, { encoding: "utf8" });
  if (status !== 0) return undefined;
  const [hook = "", gitFolder = "", tree = "", prefix = "", top = ""] = stdout.split("\n");
  const isShared = [gitFolder, tree].every(
    (folder) => pathWithin(realPath(folder), realPath(hook)) === undefined,
  );
  return { hook, prefix, top, isShared };
}

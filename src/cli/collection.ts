/** Finds the signatures that `rbs collection install` has put in place. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import type * as Yaml from "yaml";
import { gemsNotFound, gemsNotInstalled, unreadableLockFile } from "../diagnostics/collection";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { isLibrary } from "../environment/libraries";
import { once } from "../environment/lazy";
import { PACKAGE_ROOT } from "../package-root";
import { decodeText } from "../text/decode";
import { bundledFolder, gemHomes, installedSignatures } from "./installed-gems";

const LOCK_FILE = "rbs_collection.lock.yaml";

export interface Collection {
  /** Subfolders whose names start with `_` are no part of a gem's signatures. */
  folders: string[];
  /** Standard libraries. */
  libraries: string[];
  diagnostics: Diagnostic[];
}

interface LockedGem {
  name: string;
  version: string;
  sourceType: string;
}

interface Lock {
  path: string;
  gemfileLock: string;
  gems: LockedGem[];
}

/** Uses the nearest lock file in or above `cwd`. Without one, the collection is empty. */
export function findCollection(cwd: string, variables: NodeJS.ProcessEnv = process.env): Collection {
  const lockFile = nearestLockFile(resolve(cwd));
  if (lockFile === undefined) return { folders: [], libraries: [], diagnostics: [] };
  const path = relative(cwd, lockFile);
  let lock: Lock;
  try {
    lock = readLock(lockFile);
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).replace(/:?\n[^]*/, "");
    return { folders: [], libraries: [], diagnostics: [{ ...unreadableLockFile(reason), path }] };
  }
  const collection = locateGems(lock, dirname(lockFile), variables);
  return {
    ...collection,
    diagnostics: collection.diagnostics.map((diagnostic) => ({ ...diagnostic, path })),
  };
}

function nearestLockFile(folder: string): string | undefined {
  const path = join(folder, LOCK_FILE);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : nearestLockFile(dirname(folder));
}

function readLock(lockFile: string): Lock {
  // Loaded here, so that a project with no collection does not pay for it.
  const { parse }: typeof Yaml = createRequire(join(PACKAGE_ROOT, "package.json"))("yaml");
  // The failsafe schema keeps a version such as 7.0 a string.
  const data: unknown = parse(decodeText(readFileSync(lockFile)).text, {
    schema: "failsafe",
    logLevel: "error",
  });
  const gems = field(data, "gems") || [];
  const gemfileLock = field(data, "gemfile_lock_path");
  if (!Array.isArray(gems)) throw new Error("`gems` must be a list");
  return {
    path: textField(data, "path"),
    gemfileLock: typeof gemfileLock === "string" && gemfileLock ? gemfileLock : "Gemfile.lock",
    gems: gems.map((gem: unknown) => {
      const source = field(gem, "source");
      return {
        name: textField(gem, "name"),
        version: textField(gem, "version"),
        sourceType: field(source, "type") === undefined ? "git" : textField(source, "type"),
      };
    }),
  };
}

function field(mapping: unknown, key: string): unknown {
  return typeof mapping === "object" && mapping !== null ? Reflect.get(mapping, key) : undefined;
}

function textField(mapping: unknown, key: string): string {
  const value = field(mapping, key);
  if (typeof value !== "string") throw new Error(`\`${key}\` is missing, or is not a string`);
  return value;
}

function locateGems(lock: Lock, project: string, variables: NodeJS.ProcessEnv): Collection {
  const folders: string[] = [];
  const libraries: string[] = [];
  const notInstalled: string[] = [];
  const notFound: string[] = [];
  const homes = once(() => gemHomes(project, variables));
  for (const { name, version, sourceType } of lock.gems) {
    if (sourceType === "stdlib") {
      // One that the index lacks was split off from another library by a later rbs.
      if (isLibrary(name)) libraries.push(name);
    } else if (sourceType === "rubygems") {
      const bundled = bundledFolder(name, resolve(project, lock.gemfileLock), homes());
      // The project's own signatures are read only when they are asked for.
      if (bundled === project) continue;
      const folder =
        bundled === undefined ? installedSignatures(name, version, homes()) : join(bundled, "sig");
      if (folder !== undefined && existsSync(folder)) folders.push(folder);
      else (isLibrary(name) ? libraries : notFound).push(name);
    } else {
      const folder = resolve(project, lock.path, name, version);
      if (existsSync(folder)) folders.push(folder);
      else notInstalled.push(name);
    }
  }
  const diagnostics = [
    ...(notInstalled.length > 0 ? [gemsNotInstalled(notInstalled)] : []),
    ...(notFound.length > 0 ? [gemsNotFound(notFound)] : []),
  ];
  return { folders, libraries, diagnostics };
}

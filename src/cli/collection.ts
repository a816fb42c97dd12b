/** Finds the signatures that `rbs collection install` has put in place. */
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import type * as Yaml from "yaml";
import { gemsNotFound, gemsNotInstalled, unreadableLockFile } from "../diagnostics/collection";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { isLibrary } from "../environment/libraries";
import { once } from "../environment/lazy";
import { type LockedGem, parseLockfile } from "../gems/lockfile";
import { REPOSITORY } from "../gems/record";
import { PACKAGE_ROOT } from "../package-root";
import { decodeText } from "../text/decode";
import { InstalledGems } from "./bundler/installed-gems";
import { findBundleLayout } from "./bundler/layout";
import { BundlerSettings } from "./bundler/settings";
import type { Invocation } from "./command";
import { VARIABLES } from "./files/inputs";
import { readBytes, textOf } from "./files/read";
import { exists } from "./files/walk";
import { COLLECTION } from "./options";

const LOCK_FILE = "rbs_collection.lock.yaml";

export interface Collection {
  /** Subfolders whose names start with `_` are no part of a gem's signatures. */
  folders: string[];
  /** The gems that those folders describe. */
  names: string[];
  /** Each of those with its version and the place that it came from. */
  releases: string[];
  /** Standard libraries. */
  libraries: string[];
  diagnostics: Diagnostic[];
}

const NO_COLLECTION: Collection = {
  folders: [],
  names: [],
  releases: [],
  libraries: [],
  diagnostics: [],
};

interface CollectedGem {
  name: string;
  version: string;
  sourceType: string;
  revision: string;
}

interface Lock {
  path: string;
  /** The lock that Bundler meant when the collection was made. */
  gemfileLock: string | undefined;
  gems: CollectedGem[];
}

/** Empty with `--no-collection`. */
export function loadCollection(invocation: Invocation): Collection {
  return invocation.get(COLLECTION) ? findCollection(".") : NO_COLLECTION;
}

/** Uses the nearest lock file in or above `cwd`. Without one, the collection is empty. */
export function findCollection(cwd: string, variables: NodeJS.ProcessEnv = VARIABLES): Collection {
  const lockFile = nearestLockFile(resolve(cwd));
  if (lockFile === undefined) return NO_COLLECTION;
  const path = relative(cwd, lockFile);
  let lock: Lock;
  try {
    lock = readLock(lockFile);
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).replace(/:?\n[^]*/, "");
    return { ...NO_COLLECTION, diagnostics: [{ ...unreadableLockFile(reason), path }] };
  }
  const collection = locateGems(lock, dirname(lockFile), variables);
  return {
    ...collection,
    diagnostics: collection.diagnostics.map((diagnostic) => ({ ...diagnostic, path })),
  };
}

function nearestLockFile(folder: string): string | undefined {
  const path = join(folder, LOCK_FILE);
  if (exists(path)) return path;
  return dirname(folder) === folder ? undefined : nearestLockFile(dirname(folder));
}

function readLock(lockFile: string): Lock {
  // Loaded here, so that a project with no collection does not pay for it.
  const { parse }: typeof Yaml = createRequire(join(PACKAGE_ROOT, "package.json"))("yaml");
  const bytes = readBytes(lockFile);
  if (!Buffer.isBuffer(bytes)) throw new Error(bytes.message);
  // The failsafe schema keeps a version such as 7.0 a string.
  const data: unknown = parse(decodeText(bytes).text, {
    schema: "failsafe",
    logLevel: "error",
  });
  const gems = field(data, "gems") || [];
  const gemfileLock = field(data, "gemfile_lock_path");
  if (!Array.isArray(gems)) throw new Error("`gems` must be a list");
  return {
    path: textField(data, "path"),
    gemfileLock: typeof gemfileLock === "string" && gemfileLock ? gemfileLock : undefined,
    gems: gems.flatMap((gem: unknown) => {
      const source = field(gem, "source");
      // What `gems` has generated is read in its own way, and must not count as covering itself.
      if (basename(String(field(source, "path"))) === REPOSITORY) return [];
      return {
        name: textField(gem, "name"),
        version: textField(gem, "version"),
        sourceType: field(source, "type") === undefined ? "git" : textField(source, "type"),
        revision: String(field(source, "revision") ?? ""),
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

function readBundle(
  { gemfileLock }: Lock,
  project: string,
  variables: NodeJS.ProcessEnv,
): { gems: LockedGem[]; installed: InstalledGems } {
  const layout = findBundleLayout(project, variables);
  const lock = gemfileLock === undefined ? layout.lock : resolve(project, gemfileLock);
  if (typeof lock !== "string") return { gems: [], installed: new InstalledGems(layout.settings) };
  // Of another bundle only the lock is known, which is beside its Gemfile by default.
  const settings = lock === layout.lock ? layout.settings : new BundlerSettings(dirname(lock), variables);
  return { gems: parseLockfile(textOf(lock)).gems, installed: new InstalledGems(settings) };
}

function locateGems(lock: Lock, project: string, variables: NodeJS.ProcessEnv): Collection {
  const folders = new Map<string, string>();
  const libraries: string[] = [];
  const notInstalled: string[] = [];
  const notFound: string[] = [];
  const bundle = once(() => readBundle(lock, project, variables));
  for (const { name, version, sourceType } of lock.gems) {
    if (sourceType === "stdlib") {
      // One that the index lacks was split off from another library by a later rbs.
      if (isLibrary(name)) libraries.push(name);
    } else if (sourceType === "rubygems") {
      const source = bundle().gems.find((gem) => gem.name === name)?.source ?? { kind: "server" };
      const found = bundle().installed.find({ name, version, source });
      // The project's own signatures are read only when they are asked for.
      if (found[0]?.folder === project) continue;
      const folder = found.map((gem) => join(gem.folder, "sig")).find(exists);
      if (folder !== undefined) folders.set(name, folder);
      else (isLibrary(name) ? libraries : notFound).push(name);
    } else {
      const folder = resolve(project, lock.path, name, version);
      if (exists(folder)) folders.set(name, folder);
      else notInstalled.push(name);
    }
  }
  const diagnostics = [
    ...(notInstalled.length > 0 ? [gemsNotInstalled(notInstalled)] : []),
    ...(notFound.length > 0 ? [gemsNotFound(notFound)] : []),
  ];
  const releases = lock.gems.flatMap(({ name, version, revision }) =>
    folders.has(name) ? `${name} ${version} ${revision}` : [],
  );
  return { releases, folders: [...folders.values()], names: [...folders.keys()], libraries, diagnostics };
}

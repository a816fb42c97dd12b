/** Finds installed gems without running Ruby, by looking where RubyGems, Bundler and version managers put them. */
import { delimiter, dirname, join, resolve } from "node:path";
import { compareVersions, GEM_VERSION, type LockedGem } from "../gems/lockfile";
import { textOf } from "./files/read";
import { childrenOf, exists } from "./files/walk";

/** Below a Ruby's prefix. In this and the patterns below, `*` is any one folder. */
const GEMS_OF_PREFIX = "lib/ruby/gems/*";

const HOMES_OF_SYSTEM = [
  "var/lib/gems/*",
  "usr/share/rubygems-integration/*",
  "usr/share/gems",
  "usr/local/share/gems",
  "usr/local/bundle",
  `opt/rubies/*/${GEMS_OF_PREFIX}`,
  `opt/homebrew/${GEMS_OF_PREFIX}`,
];

/** Bundler names a clone by this much of its revision. */
const REVISION_LENGTH = 12;

export interface InstalledGem {
  version: string;
  folder: string;
  /** Its gemspec, which may not exist. */
  specification: string;
}

/** The folders that hold a `gems` folder, the project's own first. */
function gemHomes(project: string, variables: NodeJS.ProcessEnv): string[] {
  const listed = (name: string): string[] => variables[name]?.split(delimiter).filter(Boolean) ?? [];
  const user = variables.HOME ?? variables.USERPROFILE;
  /** The folder that a variable names, or else its default in the user's home. */
  const place = (variable: string, fallback: string): string[] =>
    variables[variable] ? [variables[variable]] : user === undefined ? [] : [resolve(user, fallback)];
  const below = (folders: readonly string[], pattern: string): string[] =>
    folders.flatMap((folder) => expand(folder, pattern));
  const home = user === undefined ? [] : [user];
  const [data = ""] = place("XDG_DATA_HOME", ".local/share");

  const bundlePaths = [
    ...bundlerPaths("BUNDLE_PATH", project, variables),
    ...["vendor/bundle", ".bundle"].map((path) => resolve(project, path)),
  ];
  const homes = [
    ...bundlePaths.flatMap((path) => [...expand(path, "*ruby/*"), path]),
    ...listed("GEM_HOME"),
    ...listed("GEM_PATH"),
    ...below(home, ".gem/*ruby/*"),
    ...below(place("XDG_DATA_HOME", data), "gem/*ruby/*"),
    ...below(place("rvm_path", ".rvm"), "gems/*"),
    ...below(place("RBENV_ROOT", ".rbenv"), `versions/*/${GEMS_OF_PREFIX}`),
    ...below(home, `.rubies/*/${GEMS_OF_PREFIX}`),
    ...below(place("ASDF_DATA_DIR", ".asdf"), `installs/ruby/*/${GEMS_OF_PREFIX}`),
    ...below(place("MISE_DATA_DIR", join(data, "mise")), `installs/ruby/*/${GEMS_OF_PREFIX}`),
    ...listed("PATH").flatMap((bin) => expand(join(bin, ".."), GEMS_OF_PREFIX)),
    ...HOMES_OF_SYSTEM.flatMap((pattern) => expand("/", pattern)),
  ];
  return [...new Set(homes)];
}

/** The folders that one of Bundler's settings names, in its order of precedence. */
function bundlerPaths(setting: string, project: string, variables: NodeJS.ProcessEnv): string[] {
  const user = variables.HOME ?? variables.USERPROFILE;
  const bundlerHome = variables.BUNDLE_USER_HOME || (user && join(user, ".bundle"));
  const line = new RegExp(`^${setting}: *["']?(.*?)["']?\\s*$`, "m");
  const valueIn = (config: string | undefined): string | undefined =>
    config && line.exec(textOf(config))?.[1];
  return [
    valueIn(resolve(project, variables.BUNDLE_APP_CONFIG ?? ".bundle", "config")),
    ...(variables[setting]?.split(delimiter) ?? []),
    valueIn(variables.BUNDLE_USER_CONFIG || (bundlerHome && join(bundlerHome, "config"))),
  ].flatMap((path) =>
    path
      ? resolve(
          project,
          path.replace(/^~(?=\/|$)/, () => user ?? "~"),
        )
      : [],
  );
}

/** The gems that Bundler would see from the folder of a `Gemfile.lock`. */
export class InstalledGems {
  private readonly homes: Map<string, string[]>;

  constructor(
    private readonly project: string,
    private readonly variables: NodeJS.ProcessEnv,
  ) {
    this.homes = new Map(gemHomes(project, variables).map((home) => [home, childrenOf(join(home, "gems"))]));
  }

  /** The locked version, for any platform, and then the others, newest first. */
  find({ name, version, source }: Omit<LockedGem, "dependencies">): InstalledGem[] {
    if (source.kind === "server") {
      const isLocked = (gem: InstalledGem): number => Number(gem.version === version);
      return this.releasesOf(name).sort(
        (a, b) => isLocked(b) - isLocked(a) || compareVersions(b.version, a.version),
      );
    }
    const roots =
      source.kind === "path"
        ? expand(resolve(this.project, source.path), ".")
        : this.clonesOf(name, source.revision);
    return roots.map((root) => {
      // One repository may hold several gems.
      const [specification = join(root, `${name}.gemspec`)] = ["", "*/", "*/*/"]
        .filter((depth) => depth === "" || !exists(join(root, `${name}.gemspec`)))
        .flatMap((depth) => expand(root, `${depth}${name}.gemspec`));
      return { version, folder: dirname(specification), specification };
    });
  }

  /** The one that `bundle config local.NAME` names, those that are installed, and those that `bundle cache` has kept. */
  private clonesOf(name: string, revision: string): string[] {
    const { project, variables } = this;
    const local = `BUNDLE_LOCAL__${name.replaceAll(".", "__").replaceAll("-", "___").toUpperCase()}`;
    const holders = [
      ...[...this.homes.keys()].map((home) => join(home, "bundler/gems")),
      ...bundlerPaths("BUNDLE_CACHE_PATH", project, variables),
      resolve(project, "vendor/cache"),
    ];
    return [
      ...bundlerPaths(local, project, variables).filter(exists),
      ...holders.flatMap((folder) => expand(folder, `*-${revision.slice(0, REVISION_LENGTH)}`)),
    ];
  }

  private releasesOf(name: string): InstalledGem[] {
    return [...this.homes].flatMap(([home, releases]) =>
      releases.flatMap((release) => {
        if (!release.startsWith(`${name}-`)) return [];
        const [version = "", ...platform] = release.slice(name.length + 1).split("-");
        // `http-2-1.0.0` is not version 2 of `http`.
        if (!GEM_VERSION.test(version) || /^\d/.test(platform[0] ?? "")) return [];
        const specification = join(home, "specifications", `${release}.gemspec`);
        return [{ version, folder: join(home, "gems", release), specification }];
      }),
    );
  }
}

/** The existing paths below `base` that match; each part of the pattern may have one `*`. */
function expand(base: string, pattern: string): string[] {
  let paths = [base];
  for (const part of pattern.split("/")) {
    const [prefix = "", suffix] = part.split("*");
    const matches = (child: string): boolean => child.startsWith(prefix) && child.endsWith(suffix ?? "");
    paths = paths.flatMap((path) =>
      (suffix === undefined ? [part] : childrenOf(path).filter(matches)).map((child) => join(path, child)),
    );
  }
  return paths.filter(exists);
}

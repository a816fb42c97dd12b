/** Finds installed gems without running Ruby, by looking where RubyGems, Bundler and version managers put them. */
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { compareVersions, GEM_VERSION, type LockedGem } from "../../gems/lockfile";
import { childrenOf, exists } from "../files/walk";
import { type BundlerSettings, userFolder } from "./settings";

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

const CONTENT_ADDRESS = /^[0-9a-f]{8,64}$/;

export interface InstalledGem {
  version: string;
  folder: string;
  /** Its gemspec, which may not exist. */
  specification: string;
  /** For a default gem, which comes with Ruby: the standard library's folder, where its files are. */
  standardLibrary?: string;
}

/** The names in a gem home, which are `NAME-VERSION`, and then a platform or a content address if the gem is compiled. */
interface Releases {
  installed: string[];
  defaults: string[];
}

/** The folders that hold a `gems` folder, the project's own first. */
function gemHomes(settings: BundlerSettings): string[] {
  const { root, variables } = settings;
  const listed = (name: string): string[] => variables[name]?.split(delimiter).filter(Boolean) ?? [];
  const user = userFolder(variables);
  /** The folder that a variable names, or else its default in the user's home. */
  const place = (variable: string, fallback: string): string[] =>
    variables[variable] ? [variables[variable]] : user === undefined ? [] : [resolve(user, fallback)];
  const below = (folders: readonly string[], pattern: string): string[] =>
    folders.flatMap((folder) => expand(folder, pattern));
  const home = user === undefined ? [] : [user];
  const [data = ""] = place("XDG_DATA_HOME", ".local/share");

  const bundlePaths = [
    ...settings.paths("BUNDLE_PATH"),
    ...["vendor/bundle", ".bundle"].map((path) => resolve(root, path)),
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

function releasesIn(home: string): Releases {
  return {
    installed: childrenOf(join(home, "gems")),
    defaults: childrenOf(join(home, "specifications/default")).map((file) => basename(file, ".gemspec")),
  };
}

/** The gems that Bundler would see. */
export class InstalledGems {
  private readonly homes: Map<string, Releases>;

  constructor(private readonly settings: BundlerSettings) {
    this.homes = new Map(gemHomes(settings).map((home) => [home, releasesIn(home)]));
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
        ? expand(resolve(this.settings.root, source.path), ".")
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
    const { settings } = this;
    const local = `BUNDLE_LOCAL__${name.replaceAll(".", "__").replaceAll("-", "___").toUpperCase()}`;
    const holders = [
      ...[...this.homes.keys()].map((home) => join(home, "bundler/gems")),
      ...settings.paths("BUNDLE_CACHE_PATH"),
      resolve(settings.root, "vendor/cache"),
    ];
    return [
      ...settings.paths(local).filter(exists),
      ...holders.flatMap((folder) => expand(folder, `*-${revision.slice(0, REVISION_LENGTH)}`)),
    ];
  }

  /** Default gems come last, since they lack the `sig` and `ext` folders of an installed copy. */
  private releasesOf(name: string): InstalledGem[] {
    const gems = [...this.homes].flatMap(([home, { installed, defaults }]) =>
      [...new Set([...installed, ...defaults])].flatMap((release): InstalledGem[] => {
        const version = versionIn(release, name);
        if (version === undefined) return [];
        const folder = join(home, "gems", release);
        const specifications = join(home, "specifications");
        const file = `${release}.gemspec`;
        // A content-addressed gem's is in a folder for its version of Ruby, and a default gem's in `default`.
        const [specification = join(specifications, file)] = [file, `*/${file}`].flatMap((pattern) =>
          expand(specifications, pattern),
        );
        const isDefault = basename(dirname(specification)) === "default";
        return [
          {
            version,
            folder,
            specification,
            standardLibrary: isDefault ? join(home, "../..", basename(home)) : undefined,
          },
        ];
      }),
    );
    return gems.sort((a, b) => Number(!!a.standardLibrary) - Number(!!b.standardLibrary));
  }
}

/** Absent for a release of another gem. */
function versionIn(release: string, name: string): string | undefined {
  if (!release.startsWith(`${name}-`)) return undefined;
  const [version = "", ...rest] = release.slice(name.length + 1).split("-");
  const suffix = rest.join("-");
  // `http-2-1.0.0` is not version 2 of `http`.
  return GEM_VERSION.test(version) && (CONTENT_ADDRESS.test(suffix) || !/^\d/.test(suffix))
    ? version
    : undefined;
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

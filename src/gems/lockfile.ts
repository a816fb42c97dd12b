/** Reads Bundler's `Gemfile.lock`. */

export type GemSource =
  { kind: "server" } | { kind: "path"; path: string } | { kind: "git"; revision: string };

export interface LockedGem {
  name: string;
  /** Without its platform. */
  version: string;
  source: GemSource;
  dependencies: string[];
}

export interface Lockfile {
  /** Each once, and after those that it depends on. */
  gems: LockedGem[];
  /** The first line that Bundler could not have written, from 1. */
  faultyLine: number | undefined;
}

/** Names and versions become folders, so they are held to what RubyGems allows. */
export const GEM_NAME = /^[A-Za-z0-9][\w.-]*$/;
export const GEM_VERSION = /^\d[0-9A-Za-z.]*$/;

const SOURCE_SECTION = /^(GEM|PATH|GIT)$/;
const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})/;

export function parseLockfile(text: string): Lockfile {
  const gems = new Map<string, LockedGem>();
  let section: string | undefined;
  let source: GemSource = { kind: "server" };
  let gem: LockedGem | undefined;
  let hasSection = false;
  for (const [index, untrimmed] of text.split("\n").entries()) {
    const line = untrimmed.trimEnd();
    const fault = { gems: [], faultyLine: index + 1 };
    if (CONFLICT_MARKER.test(line)) return fault;
    if (/^\S/.test(line)) {
      hasSection ||= /^(GEM|PATH|GIT|DEPENDENCIES)$/.test(line);
      section = SOURCE_SECTION.exec(line)?.[0];
      source = { kind: "server" };
      gem = undefined;
    }
    const [, indent = "", entry = ""] = /^( *)(.*)/.exec(line) ?? [];
    if (section === undefined) continue;
    if (indent.length === 2) {
      const [, key, value = ""] = /^(\w+): (.*)/.exec(entry) ?? [];
      if (section === "PATH" && key === "remote") source = { kind: "path", path: value };
      if (section === "GIT" && key === "revision") source = { kind: "git", revision: value };
    } else if (indent.length === 4) {
      const [, name = "", version = ""] = /^(\S+) \(([^-)]+)(?:-[^)]*)?\)$/.exec(entry) ?? [];
      if (!GEM_NAME.test(name) || !GEM_VERSION.test(version)) return fault;
      // A gem is listed once for each platform.
      gem = gems.get(name) ?? { name, version, source, dependencies: [] };
      gems.set(name, gem);
    } else if (indent.length === 6) {
      const [name = ""] = entry.split(" ");
      if (!gem?.dependencies.includes(name)) gem?.dependencies.push(name);
    }
  }
  return { gems: dependenciesFirst(gems), faultyLine: hasSection ? undefined : 1 };
}

function dependenciesFirst(gems: ReadonlyMap<string, LockedGem>): LockedGem[] {
  const ordered: LockedGem[] = [];
  const seen = new Set<string>();
  const visit = (name: string): void => {
    const gem = gems.get(name);
    if (!gem || seen.has(name)) return;
    seen.add(name);
    gem.dependencies.toSorted().forEach(visit);
    ordered.push(gem);
  };
  [...gems.keys()].sort().forEach(visit);
  return ordered;
}

/** In RubyGems's order: by numbers, and a prerelease before its release. */
export function compareVersions(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((version) => version.match(/\d+|[a-z]+/gi) ?? []);
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [x = "0", y = "0"] = [left[index], right[index]];
    const [isNumber, isOtherNumber] = [/^\d/.test(x), /^\d/.test(y)];
    if (isNumber !== isOtherNumber) return isNumber ? 1 : -1;
    const order = isNumber ? Number(x) - Number(y) : Number(x > y) - Number(x < y);
    if (order !== 0) return order;
  }
  return 0;
}

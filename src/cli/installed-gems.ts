/** Finds installed gems without running Ruby, by looking where RubyGems, Bundler and version managers put them. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

/** Below a Ruby's prefix. In this and the lists below, `*` is any one folder. */
const GEMS_OF_PREFIX = "lib/ruby/gems/*";

const HOMES_OF_USER = [
  ".gem/ruby/*",
  ".local/share/gem/ruby/*",
  ".rvm/gems/*",
  `.rbenv/versions/*/${GEMS_OF_PREFIX}`,
  `.rubies/*/${GEMS_OF_PREFIX}`,
  `.asdf/installs/ruby/*/${GEMS_OF_PREFIX}`,
  `.local/share/mise/installs/ruby/*/${GEMS_OF_PREFIX}`,
];

const HOMES_OF_SYSTEM = ["var/lib/gems/*", "usr/share/rubygems-integration/*", "usr/share/gems"];

/** The folders that hold a `gems` folder, the project's own first. */
export function gemHomes(project: string, variables: NodeJS.ProcessEnv): string[] {
  const listed = (name: string): string[] => variables[name]?.split(delimiter).filter(Boolean) ?? [];
  const bundlePaths = [
    ...configuredBundlePath(project),
    ...listed("BUNDLE_PATH"),
    "vendor/bundle",
    ".bundle",
  ];
  const user = variables.HOME ?? variables.USERPROFILE;
  return [
    ...bundlePaths.flatMap((path) => expand(resolve(project, path), "*ruby/*")),
    ...listed("GEM_HOME"),
    ...listed("GEM_PATH"),
    ...(user === undefined ? [] : HOMES_OF_USER.flatMap((pattern) => expand(user, pattern))),
    ...listed("PATH").flatMap((bin) => expand(join(bin, ".."), GEMS_OF_PREFIX)),
    ...HOMES_OF_SYSTEM.flatMap((pattern) => expand("/", pattern)),
  ];
}

/** The `sig` folder of that version of a gem, for any platform. */
export function installedSignatures(
  name: string,
  version: string,
  homes: readonly string[],
): string | undefined {
  const release = `${name}-${version}`;
  return homes
    .flatMap((home) => [...expand(home, `gems/${release}/sig`), ...expand(home, `gems/${release}-*/sig`)])
    .at(0);
}

/** The folder of a gem that the Gemfile takes from a path or a Git repository. */
export function bundledFolder(
  name: string,
  gemfileLock: string,
  homes: readonly string[],
): string | undefined {
  const section = textOf(gemfileLock)
    .split(/\r?\n(?=\S)/)
    .find((text) => /^(PATH|GIT)\b/.test(text) && text.includes(`\n    ${name} (`));
  const remote = section?.match(/^ {2}remote: (.*)$/m)?.[1];
  if (section === undefined || remote === undefined) return undefined;
  const revision = section.match(/^ {2}revision: (\w{12})/m)?.[1];
  const [root] = revision
    ? homes.flatMap((home) => expand(home, `bundler/gems/*-${revision}`))
    : [resolve(gemfileLock, "..", remote)];
  if (root === undefined) return undefined;
  // One repository may hold several gems, each in a folder of its name.
  return existsSync(join(root, name, `${name}.gemspec`)) ? join(root, name) : root;
}

function configuredBundlePath(project: string): string[] {
  const path = /^BUNDLE_PATH: *["']?(.*?)["']?\s*$/m.exec(textOf(join(project, ".bundle", "config")))?.[1];
  return path ? [path] : [];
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
  return paths.filter((path) => existsSync(path));
}

// These places are guesses, so one that is absent or unreadable is just empty.

function childrenOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort().reverse();
  } catch {
    return [];
  }
}

function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** Decides which Gemfile and which lock are meant, as `bundle install` does. */
import { basename, dirname, join, resolve } from "node:path";
import { type LockChoice, lockNamedIn } from "../../gems/gemfile";
import { canonicalPath, foldersAbove } from "../files/paths";
import { textOf } from "../files/read";
import { exists, statOf } from "../files/walk";
import { BundlerSettings, expandPath } from "./settings";

/** In Bundler's order of preference. */
const GEMFILES = ["gems.rb", "Gemfile"];

/** What `bundle exec` keeps as the original value of a variable that was not set. */
const WAS_UNSET = "BUNDLER_ENVIRONMENT_PRESERVER_INTENTIONALLY_NIL";

export interface BundleLayout {
  /** Neither file need exist. */
  gemfile: string;
  lock: LockChoice;
  settings: BundlerSettings;
}

/** Bundler takes relative paths from where it runs. For a variable that is `standing`, and for a file the project's top. */
export function findBundleLayout(
  project: string,
  variables: NodeJS.ProcessEnv,
  standing: string = project,
): BundleLayout {
  const nearest = nearestGemfile(project) ?? resolve(project, "Gemfile");
  const top = dirname(nearest);
  const settingsOf = (gemfile: string): BundlerSettings => new BundlerSettings(dirname(gemfile), variables);
  const given = (name: string): string | undefined => expandPath(variables[name], standing, variables);
  const configured = (name: string, gemfile: string): string | undefined =>
    settingsOf(gemfile).paths(name, top, standing)[0];

  // The project's config is beside the Gemfile, and may itself name another Gemfile.
  const gemfile = configured("BUNDLE_GEMFILE", given("BUNDLE_GEMFILE") ?? nearest) ?? nearest;
  const named = given("BUNDLE_LOCKFILE") ?? configured("BUNDLE_LOCKFILE", gemfile);
  // `bundle exec` exports the default name, whatever the Gemfile says.
  const isExported = variables.BUNDLER_ORIG_BUNDLE_LOCKFILE === WAS_UNSET && named === defaultLockOf(gemfile);
  const lock =
    (isExported ? undefined : named) ??
    lockNamedIn(gemfile, { folder: top, variables, textOf, exists }) ??
    defaultLockOf(gemfile);
  const shown = typeof lock === "object" ? { ...lock, path: canonicalPath(lock.path ?? gemfile) } : lock;
  return { gemfile, lock: shown, settings: settingsOf(gemfile) };
}

function defaultLockOf(gemfile: string): string {
  return basename(gemfile) === "gems.rb" ? join(dirname(gemfile), "gems.locked") : `${gemfile}.lock`;
}

/** A lock will do in its place. One outside the repository is not looked at, since other machines would not have it. */
function nearestGemfile(project: string): string | undefined {
  const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
  for (const folder of foldersAbove(resolve(project, "Gemfile"))) {
    const candidates = GEMFILES.map((name) => join(folder, name));
    const gemfile = candidates.find(isFile) ?? candidates.findLast((each) => isFile(defaultLockOf(each)));
    if (gemfile !== undefined || exists(join(folder, ".git"))) return gemfile;
  }
  return undefined;
}

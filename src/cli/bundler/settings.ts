/** Reads the settings of `bundle config` that are paths. */
import { join, resolve } from "node:path";
import { textOf } from "../files/read";

export function userFolder(variables: NodeJS.ProcessEnv): string | undefined {
  return variables.HOME ?? variables.USERPROFILE;
}

export class BundlerSettings {
  /** `root` is the folder of the Gemfile. */
  constructor(
    readonly root: string,
    readonly variables: NodeJS.ProcessEnv,
  ) {}

  /**
   * From the project's config, the environment and the user's config, which is Bundler's order of precedence.
   * A relative path starts at `base`, or at `variableBase` if the environment gives it.
   */
  paths(setting: string, base: string = this.root, variableBase: string = base): string[] {
    const { root, variables } = this;
    const user = userFolder(variables);
    const home = variables.BUNDLE_USER_HOME || (user && join(user, ".bundle"));
    const pathIn = (config: string | undefined): string | undefined =>
      config && variables.BUNDLE_IGNORE_CONFIG === undefined
        ? expandPath(settingIn(textOf(config), setting), base, variables)
        : undefined;
    return [
      pathIn(resolve(root, variables.BUNDLE_APP_CONFIG ?? ".bundle", "config")),
      expandPath(variables[setting], variableBase, variables),
      pathIn(variables.BUNDLE_CONFIG || variables.BUNDLE_USER_CONFIG || (home && join(home, "config"))),
    ].flatMap((path) => path || []);
  }
}

/** As Ruby's `File.expand_path`. An empty setting is none. */
export function expandPath(
  path: string | undefined,
  base: string,
  variables: NodeJS.ProcessEnv,
): string | undefined {
  const inFull = path?.replace(/^~(?=\/|$)/, () => userFolder(variables) ?? "~");
  return inFull ? resolve(base, inFull) : undefined;
}

/** Bundler has its own reader for these files, which takes lines that YAML refuses, such as a key given twice. */
function settingIn(config: string, setting: string): string | undefined {
  const line = config.split("\n").findLast((each) => each.startsWith(`${setting}:`));
  const value = line?.slice(setting.length + 1).trim();
  return value && (/^(["'])(.*?)\1/.exec(value)?.[2] ?? value.replace(/\s*#.*/, ""));
}

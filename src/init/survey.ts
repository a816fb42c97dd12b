/** What `init` has found in a project. */
export interface Survey {
  kind: "gem" | "Rails application" | "project";
  /** The text of a file, by its path from the project's root, where it exists. Each character stands for one byte. */
  textOf(path: string): string | undefined;
  /** The folders, files and globs that `sync` reads, and those that it leaves out. */
  sources: readonly string[];
  excluded: readonly string[];
  signatureFolder: string;
  /** The folders and files of `-I`. */
  otherSignatures: readonly string[];
  /** The gems in its lock; absent with no lock. */
  lockedGems: readonly string[] | undefined;
  /** It has a Gemfile, and `bundle install` would write the lock. */
  awaitsLock: boolean;
  hasCollection: boolean;
  /** The standard libraries that adopted signatures need. No file of theirs lists them. */
  libraries: readonly string[];
  /** A rule of git's, such as `*.lock`, would keep the lock out of commits. */
  ignoresLock: boolean;
  testFolder: "spec" | "test" | undefined;
  /** How a hook is to start this tool. */
  launcher: string;
  /**
   * Where git looks for the hook, the project's path from the top of the repository, and the way back, such as `../`.
   * A shared hook serves other repositories too.
   */
  git: { hook: string; prefix: string; top: string; isShared: boolean } | undefined;
  /** Where husky keeps the repository's hooks, if it has them. */
  huskyFolder: string | undefined;
}

/** The new text of a file. It only ever adds to what is there. */
export interface Addition {
  path: string;
  text: string;
  isExecutable?: boolean;
}

/** What the user is to do by hand, since it would change a file of theirs. */
export interface Advice {
  advice: string;
}

export type Step = Addition | Advice;

/** The text with these lines at its end, and with its own line ends. */
export function withLines(text: string, lines: readonly string[]): string {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  return (
    text + (text === "" || text.endsWith("\n") ? "" : lineEnd) + lines.map((line) => line + lineEnd).join("")
  );
}

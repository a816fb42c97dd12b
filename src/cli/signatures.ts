import { brokenSignatures, noSuchPath } from "../diagnostics/cli";
import type { RbsFile } from "../rbs/ast";
import { RbsSyntaxError, parseRbs } from "../rbs/parser";
import type { DecodedText } from "../text/decode";
import { canonicalPath } from "./files/paths";
import { readTextFile } from "./files/read";
import { type RealPaths, type WalkRules, distinctFiles, statOf, walkFolder } from "./files/walk";
import type { Reporter } from "./reporter";

/**
 * The `.rbs` files in or at these paths, sorted. As in `rbs`, hidden folders are skipped, and in a library so
 * are those that start with `_`. A path that does not exist is reported.
 */
export function findSignatureFiles(
  paths: readonly string[],
  reporter: Reporter,
  isLibrary = false,
): string[] {
  const rules: WalkRules = {
    entersFolder: (_, name) => !name.startsWith(".") && !(isLibrary && name.startsWith("_")),
    takesFile: (_, name) => name.endsWith(".rbs") && !name.startsWith("."),
  };
  const real: RealPaths = new Map();
  const files = paths.map(canonicalPath).flatMap((path) => {
    const stats = statOf(path);
    if (stats !== undefined) return stats.isDirectory() ? walkFolder(path, rules, reporter, real) : [path];
    reporter.report([{ ...noSuchPath(), path }]);
    return [];
  });
  return distinctFiles(files, real);
}

/** Absent, and reported, if it cannot be read or parsed. */
export function readSignatureFile(
  path: string,
  reporter: Reporter,
  parse: typeof parseRbs = parseRbs,
): (DecodedText & { file: RbsFile }) | undefined {
  const decoded = readTextFile(path, reporter);
  if (decoded === undefined) return undefined;
  try {
    return { ...decoded, file: parse(decoded.text) };
  } catch (cause) {
    if (!(cause instanceof RbsSyntaxError)) throw cause;
    const { line, column } = cause;
    const excerpt = decoded.text.split("\n")[line - 1]?.trimEnd();
    reporter.report([{ ...brokenSignatures(cause.reason), path, line, column, excerpt }]);
    return undefined;
  }
}

import { devNull } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { prettierConfigUnread } from "../../diagnostics/cli";
import { canonicalPath, foldersAbove, withForwardSlashes } from "../files/paths";
import { textOf } from "../files/read";
import { exists } from "../files/walk";
import { MAX_PRINT_WIDTH, PRINT_WIDTH } from "../options";
import type { Reporter } from "../reporter";
import { findConfigFile, isMapping } from "./config-file";

/** The width that Prettier would give a file. Loading its resolver takes time, so it is spared where there is nothing to resolve. */
export async function findPrettierWidth(file: string, reporter: Reporter): Promise<number | undefined> {
  const config = await findConfigFile(resolve(file));
  const giveUp = (reason: string): undefined => {
    reporter.report([
      { ...prettierConfigUnread(reason), path: canonicalPath(config?.path ?? ".editorconfig") },
    ]);
  };
  if (config?.kind === "broken") return giveUp("Prettier cannot read it");
  if (config?.kind === "script" && config.code.includes("printWidth"))
    return widthInScript(config.code) ?? giveUp("it is a script, which is never run");

  const data = config?.kind === "data" ? config : undefined;
  const { printWidth, overrides } = data?.settings ?? {};
  const mayVary =
    data &&
    (!data.settings ||
      (await mayOverride(overrides, withForwardSlashes(relative(dirname(data.path), file)))));
  if (!mayVary && printWidth !== undefined) return asWidth(printWidth);
  if (!readEditorConfigs(file).includes("max_line_length") && !mayVary) return undefined;
  try {
    const { resolveConfig } = await import("prettier");
    // Given no config, Prettier would look for one, and run it.
    const options = { config: data?.path ?? devNull, editorconfig: true, useCache: false };
    return asWidth((await resolveConfig(file, options))?.printWidth);
  } catch {
    return giveUp("Prettier cannot read it");
  }
}

/** False where no override that has a width takes in the file. */
async function mayOverride(overrides: unknown, file: string): Promise<boolean> {
  const globs = [overrides]
    .flat()
    .flatMap((override) =>
      isMapping(override) && isMapping(override.options) && "printWidth" in override.options
        ? override.files
        : [],
    );
  if (globs.length === 0) return false;
  const { default: picomatch } = await import("picomatch");
  return globs.some(
    (glob) =>
      typeof glob !== "string" ||
      glob === "" ||
      picomatch.isMatch(file, glob, { dot: true, basename: !glob.includes("/") }),
  );
}

/** `max_line_length = off` is an infinite width. */
function asWidth(value: unknown): number | undefined {
  return PRINT_WIDTH.read(typeof value === "number" ? Math.min(value, MAX_PRINT_WIDTH) : value);
}

function widthInScript(code: string): number | undefined {
  const isPlain = code.split("printWidth").length === 2 && !code.includes("overrides");
  return isPlain
    ? PRINT_WIDTH.read(/[{,]\s*["']?printWidth["']?\s*:\s*(\d+)\s*[,}]/.exec(code)?.[1])
    : undefined;
}

/** Prettier reads these by itself, up to the top of a repository. Reading them here makes them inputs of the run. */
function readEditorConfigs(file: string): string {
  const folders = foldersAbove(resolve(file));
  for (const folder of folders) for (const marker of [".git", ".hg"]) exists(join(folder, marker));
  const paths = folders.map((folder) => join(folder, ".editorconfig")).filter(exists);
  return paths.map(textOf).join("\n").toLowerCase();
}

import { dirname, join, relative, resolve } from "node:path";
import { prettierConfigUnread } from "../diagnostics/cli";
import { decodeText } from "../text/decode";
import { canonicalPath } from "./files/paths";
import { readBytes } from "./files/read";
import { exists } from "./files/walk";
import { PRINT_WIDTH } from "./options";
import type { Reporter } from "./reporter";

const SCRIPT_EXTENSIONS = [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts"];

/** In Prettier's order of precedence. */
const CONFIG_NAMES = [
  "package.json",
  ...["", ".json", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...SCRIPT_EXTENSIONS.flatMap((extension) => [`.prettierrc${extension}`, `prettier.config${extension}`]),
  ".prettierrc.toml",
];

interface ConfigFile {
  path: string;
  /** Its settings, without the lines that are comments. */
  text: string;
}

/**
 * The width that the project's Prettier config sets for a file. Loading Prettier would double the time of a small
 * run, so it is asked only where the answer is not plain to see, and never about a script, which it would run.
 */
export async function findPrettierWidth(file: string, reporter: Reporter): Promise<number | undefined> {
  const folders = foldersAbove(resolve(file));
  const config = findConfig(folders);
  const widths = Array.from(
    config?.text.matchAll(/printWidth["']?\s*[:=]\s*(\w+)/g) ?? [],
    ([, width]) => width,
  );
  const isPlain = widths.length === 1 && !config?.text.includes("overrides");
  const direct = PRINT_WIDTH.read(isPlain ? widths[0] : config && (await widthInJson(config, file)));
  if (direct !== undefined) return direct;

  const giveUp = (reason: string): undefined => {
    reporter.report([
      { ...prettierConfigUnread(reason), path: canonicalPath(config?.path ?? ".editorconfig") },
    ]);
    return undefined;
  };
  if (config && !isData(config))
    return widths.length === 0 ? undefined : giveUp("it is a script, which is never run");
  const limitsLines = (folder: string): boolean =>
    textOf(join(folder, ".editorconfig")).includes("max_line_length");
  if (widths.length === 0 && !folders.some(limitsLines)) return undefined;
  // Prettier reads these by itself, and they are inputs all the same.
  for (const folder of folders) {
    textOf(join(folder, ".editorconfig"));
    for (const root of [".git", ".hg"]) exists(join(folder, root));
  }
  try {
    const { resolveConfig } = await import("prettier");
    return PRINT_WIDTH.read(
      (await resolveConfig(file, { config: config?.path, editorconfig: true, useCache: false }))?.printWidth,
    );
  } catch {
    return giveUp("Prettier cannot read it");
  }
}

/** Absent too where it is not JSON, or not of the shape that Prettier documents. */
async function widthInJson({ path, text }: ConfigFile, file: string): Promise<unknown> {
  try {
    const { printWidth, overrides } = JSON.parse(text);
    const { default: picomatch } = await import("picomatch");
    const matches = (globs: string | string[] = []): boolean =>
      [globs].flat().some((glob) =>
        picomatch.isMatch(relative(dirname(path), file), glob, {
          dot: true,
          basename: !glob.includes("/"),
        }),
      );
    let width = printWidth;
    for (const { files, excludeFiles, options } of overrides) {
      if (matches(files) && !matches(excludeFiles)) width = options.printWidth ?? width;
    }
    return width;
  } catch {
    return undefined;
  }
}

/** A config that is only a string names a shared one, which is a script too. */
function isData({ path, text }: ConfigFile): boolean {
  return (
    !SCRIPT_EXTENSIONS.some((extension) => path.endsWith(extension)) &&
    /^\s*(---\s*)?(\{|\[|["']?\w+["']?\s*[:=]|$)/.test(text)
  );
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

function findConfig(folders: readonly string[]): ConfigFile | undefined {
  for (const folder of folders.filter(exists)) {
    for (const name of CONFIG_NAMES) {
      const path = join(folder, name);
      if (!exists(path)) continue;
      const text = name === "package.json" ? prettierKeyOf(textOf(path)) : textOf(path);
      if (text !== undefined) return { path, text: text.replace(/^[ \t]*(#|\/\/).*/gm, "") };
    }
  }
  return undefined;
}

function prettierKeyOf(manifest: string): string | undefined {
  try {
    return JSON.stringify(JSON.parse(manifest).prettier);
  } catch {
    return undefined;
  }
}

function textOf(path: string): string {
  const bytes = exists(path) ? readBytes(path) : undefined;
  return Buffer.isBuffer(bytes) ? decodeText(bytes).text : "";
}

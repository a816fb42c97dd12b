/** Finds Prettier's config and tells what it is. Prettier would run a script, and load a shared config, to answer. */
import { basename, extname, join } from "node:path";
import { foldersAbove } from "../files/paths";
import { MAX_TEXT_BYTES, readBytes } from "../files/read";
import { exists, statOf } from "../files/walk";

const SCRIPT_EXTENSIONS = [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts"];
const MANIFESTS = ["package.json", "package.yaml"];

/** In Prettier's order of precedence. Its own search would leave the cache and the watch blind to a new file. */
export const CONFIG_NAMES: readonly string[] = [
  ...MANIFESTS,
  ...["", ".json", ".yml", ".yaml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...SCRIPT_EXTENSIONS.flatMap((extension) => [`.prettierrc${extension}`, `prettier.config${extension}`]),
  ".prettierrc.toml",
];

type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null;
}

export type ConfigFile = { path: string } &
  /** `settings` are absent in a format that only Prettier reads. */
  (
    | { kind: "data"; settings?: Mapping }
    /** `code` has no comments. */
    | { kind: "script"; code: string }
    | { kind: "broken" }
    /** It says nothing of the width, or is the name of a shared config. */
    | { kind: "silent" }
  );

/** The one that governs a file, given by its absolute path. */
export async function findConfigFile(file: string): Promise<ConfigFile | undefined> {
  for (const folder of foldersAbove(file).filter(exists)) {
    for (const name of CONFIG_NAMES) {
      const path = join(folder, name);
      const config = statOf(path)?.isFile() && (await readConfigFile(path));
      if (config) return config;
    }
  }
  return undefined;
}

/** Absent for a package's manifest that has no settings for Prettier. */
async function readConfigFile(path: string): Promise<ConfigFile | undefined> {
  // Decoded as Prettier does, so that both see the same thing.
  const bytes = readBytes(path, MAX_TEXT_BYTES);
  const text = Buffer.isBuffer(bytes) ? bytes.toString().replace(/^\uFEFF/, "") : "";
  if (MANIFESTS.includes(basename(path))) {
    const manifest = await parseData(text, path).catch(() => undefined);
    const settings = isMapping(manifest) && manifest.prettier;
    return settings ? holding(settings, path) : undefined;
  }
  if (!text.includes("printWidth")) return { path, kind: "silent" };
  const extension = extname(path);
  if (SCRIPT_EXTENSIONS.includes(extension)) return { path, kind: "script", code: withoutComments(text) };
  if (extension === ".toml") return { path, kind: "data" };
  if (extension === ".json5") return { path, kind: /^\s*\{/.test(withoutComments(text)) ? "data" : "silent" };
  return parseData(text, path).then(
    (settings) => holding(settings, path),
    () => ({ path, kind: "broken" }),
  );
}

function holding(settings: unknown, path: string): ConfigFile {
  return isMapping(settings) ? { path, kind: "data", settings } : { path, kind: "silent" };
}

async function parseData(text: string, path: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (extname(path) === ".json") throw cause;
    return (await import("yaml")).parse(text, { logLevel: "error" });
  }
}

function withoutComments(code: string): string {
  return code.replace(
    /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g,
    "$1",
  );
}

/** The layout of the repository of gems' signatures, and what it remembers of each gem. */
import type { MacroExcerpt } from "../options";
import { digestOf } from "./digest";
import { GEM_NAME, GEM_VERSION } from "./lockfile";

export const REPOSITORY = ".gem_rbs_generated";
export const RECORDS_FOLDER = `${REPOSITORY}/_records`;
/** All that `rbs` and Steep are to load, a name a line. */
export const LIBRARIES_FILE = `${REPOSITORY}/_libraries.txt`;

const RECORD_VERSION = 1;

/** A name that a gem needs as an ancestor or a namespace, and that no generated file before it declares. */
export interface Placeholder {
  name: string;
  role: "class" | "module" | "namespace";
}

export interface ShippedFile {
  path: string;
  text: string;
  /** The absolute names that it declares. */
  names: string[];
}

export interface Generation {
  /** Its name in the repository. */
  library: string;
  /** Of the signature file as it was written. */
  digest: string;
  /** What it left out because the project's signatures, or a placeholder, declare it. */
  ceded: string[];
  placeholders: Placeholder[];
  /** The gems whose signatures it mentions or adds to. */
  restsOn: string[];
  macros: MacroExcerpt[];
}

export interface GemRecord {
  name: string;
  version: string;
  /** What was read: a version, a revision, or a digest of the source of a gem that has a path. */
  identity: string;
  /** The names that it looked for among the gems before it, with a space between them. */
  consulted: string;
  /** A digest of what it found for them, and of all else that it was generated against. */
  context: string;
  /** Standard libraries. */
  libraries: string[];
  /** A copy of the gem's own `sig`, so that commands give the same types where it is not installed. */
  shipped: ShippedFile[];
  generation?: Generation;
}

export function recordPath(name: string): string {
  return `${RECORDS_FOLDER}/${name}.json`;
}

/** `rbs` passes over a folder whose version is a prerelease. */
export function folderOf({ version }: GemRecord, { library }: Generation): string {
  return `${REPOSITORY}/${library}/${/^\d+(\.\d+)*/.exec(version)?.[0]}`;
}

export function signaturesPath(record: GemRecord, generation: Generation): string {
  return `${folderOf(record, generation)}/${record.name}.rbs`;
}

export function printRecord(record: GemRecord): string {
  const body = JSON.stringify(record);
  return `{"version":${RECORD_VERSION},"digest":"${digestOf(body)}","gem":${body}}\n`;
}

/** Only this tool writes a record, so its digest stands in for a check of each field. */
export function parseRecord(text: string): GemRecord | "damaged" | "newer" {
  if (Number(/^\s*\{\s*"version":\s*(\d+)/.exec(text)?.[1]) > RECORD_VERSION) return "newer";
  try {
    const { digest, gem }: { digest: string; gem: GemRecord } = JSON.parse(text);
    const folders = [gem.name, gem.generation?.library ?? gem.name];
    const isSafe = folders.every((name) => GEM_NAME.test(name)) && GEM_VERSION.test(gem.version);
    // A formatter may have laid the text out anew.
    const isWhole =
      digest === digestOf(text.slice(text.indexOf('"gem":') + '"gem":'.length, text.lastIndexOf("}"))) ||
      digest === digestOf(JSON.stringify(gem));
    return isSafe && isWhole ? gem : "damaged";
  } catch {
    return "damaged";
  }
}

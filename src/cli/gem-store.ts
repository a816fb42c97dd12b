/** Reads and writes the repository of gems' signatures. */
import { existsSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { unwritable } from "../diagnostics/cli";
import { gemRecordDamaged, gemRecordTooNew } from "../diagnostics/gems";
import { digestOf } from "../gems/digest";
import {
  folderOf,
  type GemRecord,
  parseRecord,
  recordPath,
  RECORDS_FOLDER,
  REPOSITORY,
  signaturesPath,
} from "../gems/record";
import { GemShelf } from "../gems/shelf";
import { RbsSyntaxError } from "../rbs/parser";
import { staysWithin } from "./files/paths";
import { textOf } from "./files/read";
import { childrenOf } from "./files/walk";
import { removeLeftovers, writeFileAtomically } from "./files/write";
import type { Reporter } from "./reporter";

/** By name. Absent for one that is damaged. One from a newer version is reported. */
export function readRecords(reporter: Reporter): Map<string, GemRecord | undefined> {
  const records = new Map<string, GemRecord | undefined>();
  for (const file of childrenOf(RECORDS_FOLDER)
    .reverse()
    .filter((name) => name.endsWith(".json"))) {
    const name = file.slice(0, -".json".length);
    const record = parseRecord(textOf(recordPath(name)));
    if (record === "newer") reporter.report([{ ...gemRecordTooNew(), path: recordPath(name) }]);
    else records.set(name, record === "damaged" || record.name !== name ? undefined : record);
  }
  return records;
}

export function otherFilesOf(record: GemRecord): { placeholders: string; manifest: string } | undefined {
  const folder = record.generation && folderOf(record, record.generation);
  return folder === undefined
    ? undefined
    : { placeholders: `${folder}/${record.name}.placeholders.rbs`, manifest: `${folder}/manifest.yaml` };
}

/** Adds a gem's signatures, but not its placeholders. Answers false if their file is missing or does not parse. */
export function shelve(shelf: GemShelf, record: GemRecord, text?: string): boolean {
  const { name, generation } = record;
  if (generation) {
    const path = signaturesPath(record, generation);
    text ??= textOf(path);
    if (digestOf(text) === generation.digest) shelf.addGenerated(name, path, text);
    else if (text === "" || !shelveFile(shelf, name, path, text)) return false;
  }
  shelf.addRecord(record);
  return true;
}

function shelveFile(shelf: GemShelf, gem: string, path: string, text: string): boolean {
  try {
    shelf.addFile(gem, path, text);
    return true;
  } catch (cause) {
    if (cause instanceof RbsSyntaxError) return false;
    throw cause;
  }
}

/** What `gems` has generated, less the gems that a collection has come to cover since. */
export function loadGems(covered: readonly string[], reporter: Reporter): GemShelf | undefined {
  const records = readRecords(reporter);
  if (records.size === 0) return undefined;
  const shelf = new GemShelf();
  const damaged = (path: string): void => reporter.report([{ ...gemRecordDamaged(), path }]);
  for (const [name, record] of records) {
    if (!record) damaged(recordPath(name));
    if (!record || covered.includes(name)) continue;
    if (!shelve(shelf, record) && record.generation) damaged(signaturesPath(record, record.generation));
    const path = record.generation?.placeholders.length ? otherFilesOf(record)?.placeholders : undefined;
    if (path !== undefined && !shelveFile(shelf, name, path, textOf(path))) damaged(path);
    for (const library of record.libraries) shelf.libraries.add(library);
  }
  return shelf;
}

/** With no text, whether the file is absent. Git may have given it other line ends. */
export function holds(path: string, text: string | undefined): boolean {
  return text === undefined ? !existsSync(path) : textOf(path).replaceAll("\r\n", "\n") === text;
}

/** Leaves alone a file that holds this text already. With no text, it removes the file. */
export function store(path: string, text: string | undefined, reporter: Reporter): boolean {
  if (holds(path, text)) return true;
  try {
    if (!staysWithin(REPOSITORY, path)) throw new Error(`a link leads out of ${REPOSITORY}`);
    removeLeftovers(dirname(path));
    if (text !== undefined) return writeFileAtomically(path, text, reporter);
    rmSync(path);
    for (
      let folder = dirname(path);
      folder !== REPOSITORY && childrenOf(folder).length === 0;
      folder = dirname(folder)
    )
      rmdirSync(folder);
    return true;
  } catch (cause) {
    reporter.report([{ ...unwritable(cause), path }]);
    return false;
  }
}

/** Removes the files of all versions of a gem but the one of `kept`, and with no such one its record too. */
export function removeGem(name: string, kept: GemRecord | undefined, reporter: Reporter): void {
  const keptFolder = kept?.generation && folderOf(kept, kept.generation);
  for (const library of [name, besideOwnSignatures(name)]) {
    for (const version of childrenOf(`${REPOSITORY}/${library}`)) {
      const folder = `${REPOSITORY}/${library}/${version}`;
      if (folder === keptFolder || !existsSync(`${folder}/${name}.rbs`)) continue;
      for (const file of ["manifest.yaml", `${name}.placeholders.rbs`, `${name}.rbs`])
        store(`${folder}/${file}`, undefined, reporter);
    }
  }
  if (!kept) store(recordPath(name), undefined, reporter);
}

/** For a gem's own name `rbs` loads its `sig` folder, whatever that holds. */
export function besideOwnSignatures(name: string): string {
  return `${name}-generated`;
}

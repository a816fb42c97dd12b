/** A gem's `sig/manifest.yaml`, from which `rbs` learns the standard libraries that its signatures need. */
import { posix } from "node:path";
import { manifestUnreadable } from "../../diagnostics/sync";
import { manifestNames } from "../../gems/files";
import { hasConflict, sidesOf } from "../../sync/conflicts";
import type { LibraryChanges } from "../../sync/libraries-line";
import { readTextFile } from "../files/read";
import { statOf } from "../files/walk";
import type { Reporter } from "../reporter";
import type { Write } from "./apply";

const KEY = "dependencies";
/** It gives way to a list with a line for each library, which git can merge. */
const EMPTY_LIST = /(?<=^dependencies:) +(\[ *\]|~|null)(?!\S)/m;

/** None where there is no such file, or it is current. Only the entries that come or go are touched. */
export async function manifestWrites(
  folder: string,
  { wanted, unwanted }: LibraryChanges,
  reporter: Reporter,
): Promise<Write[]> {
  const path = posix.join(folder, "manifest.yaml");
  const old = wanted.length + unwanted.length > 0 && statOf(path)?.isFile() && readTextFile(path, reporter);
  if (!old) return [];
  const text = await withLibraries(withoutConflict(old.text, [...wanted, ...unwanted]), { wanted, unwanted });
  if (text === undefined) reporter.report([{ ...manifestUnreadable(), path }]);
  return text === undefined || text === old.text ? [] : [{ path, old, text }];
}

async function withLibraries(
  old: string,
  { wanted, unwanted }: Pick<LibraryChanges, "wanted" | "unwanted">,
): Promise<string | undefined> {
  const { readYaml, valueAt, withEntry, withoutItem } = await import("../../text/yaml-edit");
  const value = readYaml(old);
  const list = valueAt(value, [KEY]) ?? [];
  if (value === undefined || !Array.isArray(list)) return undefined;
  if (!list.every((item) => valueAt(item, ["name"]) !== undefined)) return undefined;
  const names = list.map((item) => String(valueAt(item, ["name"])));
  let text: string | undefined = old;
  for (const name of wanted.filter((each) => !names.includes(each))) {
    const next = names.findIndex((other) => other > name);
    const index = next < 0 ? names.length : next;
    names.splice(index, 0, name);
    text = text === undefined ? text : withEntry(text.replace(EMPTY_LIST, ""), [KEY, index], { name });
  }
  for (const [index, name] of [...names.entries()].reverse())
    if (unwanted.includes(name)) text &&= withoutItem(text, [KEY], index);
  return text;
}

/** Our side of a merge conflict, where the sides differ only in libraries that sync keeps. */
function withoutConflict(text: string, libraries: readonly string[]): string {
  const [ours = text, theirs = ""] = (hasConflict(text) && sidesOf(text)) || [];
  const usersLines = (side: string): string =>
    side
      .split("\n")
      .filter((line) => !manifestNames(line).some((name) => libraries.includes(name)))
      .join("\n");
  return usersLines(ours) === usersLines(theirs) ? ours : text;
}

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

/** None where there is no such file, or it is current. Its comments and its other entries stay. */
export async function manifestWrites(
  folder: string,
  { wanted, unwanted }: LibraryChanges,
  reporter: Reporter,
): Promise<Write[]> {
  const path = posix.join(folder, "manifest.yaml");
  const old = wanted.length + unwanted.length > 0 && statOf(path)?.isFile() && readTextFile(path, reporter);
  if (!old) return [];
  const { isMap, isSeq, parseDocument, YAMLSeq } = await import("yaml");
  const resolved = withoutConflict(old.text, [...wanted, ...unwanted]);
  const document = parseDocument(resolved);
  const isReadable = document.errors.length === 0 && (isMap(document.contents) || document.contents === null);
  const list: unknown = isReadable && (document.get("dependencies") ?? new YAMLSeq());
  if (!isSeq(list) || !list.items.every(isMap)) {
    reporter.report([{ ...manifestUnreadable(), path }]);
    return [];
  }
  const nameOf = (item: unknown): string => (isMap(item) ? String(item.get("name")) : "");
  const kept: unknown[] = list.items.filter((item) => !unwanted.includes(nameOf(item)));
  const added = wanted.filter((name) => !kept.some((item) => nameOf(item) === name));
  if (added.length === 0 && kept.length === list.items.length && resolved === old.text) return [];
  for (const name of added) {
    const next = kept.findIndex((item) => nameOf(item) > name);
    kept.splice(next < 0 ? kept.length : next, 0, document.createNode({ name }));
  }
  document.set("dependencies", Object.assign(list, { items: kept, flow: false }));
  const text = document.toString({ indentSeq: !/^- /m.test(old.text) });
  return [{ path, old, text: old.text.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text }];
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

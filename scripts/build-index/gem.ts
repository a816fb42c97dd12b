/** Reads the signatures of core and the standard libraries from one unpacked rbs gem. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { CORE, IMPLICIT_LIBRARY } from "../../src/environment/index-format";
import { entriesOf, type ParsedSignatures } from "../../src/environment/signatures";
import { NameTable } from "../../src/environment/table";
import { parseRbs } from "../../src/rbs/parser";

export class Gem {
  readonly libraries: string[];
  readonly #files = new Map<string, ParsedSignatures[]>();

  constructor(
    readonly root: string,
    readonly version: 3 | 4,
  ) {
    this.libraries = readdirSync(join(root, "stdlib")).sort();
  }

  dependenciesOf(library: string): string[] {
    const path = join(this.root, folderOf(library), "manifest.yaml");
    if (!existsSync(path)) return [];
    const manifest: { dependencies?: { name: string }[] } = parse(readFileSync(path, "utf8"));
    return manifest.dependencies?.map(({ name }) => name) ?? [];
  }

  /** All that is declared when `libraries` are asked for. */
  load(libraries: readonly string[]): NameTable {
    const loaded = new Set([CORE, ...libraries, IMPLICIT_LIBRARY]);
    for (const library of loaded)
      for (const dependency of this.dependenciesOf(library)) loaded.add(dependency);
    const table = new NameTable();
    return this.#fill(table, loaded, table);
  }

  /** What a library declares itself: nothing, where this version lacks it. */
  declaredBy(library: string): NameTable {
    const libraries = library === CORE || this.libraries.includes(library) ? [library] : [];
    return this.#fill(new NameTable(), libraries, this.load(libraries));
  }

  #fill(table: NameTable, libraries: Iterable<string>, visible: NameTable): NameTable {
    for (const library of libraries) {
      for (const file of this.#filesOf(library)) {
        table.add(entriesOf(file, { source: "library", onlyIn: this.version }, visible));
      }
    }
    return table;
  }

  #filesOf(library: string): ParsedSignatures[] {
    const known = this.#files.get(library);
    if (known) return known;
    const folder = folderOf(library);
    const files = readdirSync(join(this.root, folder), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".rbs"))
      .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
      .sort()
      .map((path) => {
        const text = readFileSync(join(this.root, path), "utf8");
        return { path, text, file: parseRbs(text) };
      });
    this.#files.set(library, files);
    return files;
  }
}

function folderOf(library: string): string {
  return library === CORE ? "core" : `stdlib/${library}/0`;
}

/** What is known of the standard libraries without loading any of them. */
import { type Catalog, CATALOG_FILE } from "./index-format";
import { readData } from "./index-reader";
import { once } from "./lazy";

/** Features whose libraries cannot be told from their paths. */
const IRREGULAR_FEATURES = new Map([
  ["net/https", ["net-http", "openssl"]],
  ["observer", ["observable"]],
  ["optionparser", ["optparse"]],
  ["resolv-replace", ["resolv"]],
]);

/** The libraries that are a part of another gem, by that gem's name. */
const PARTS_OF_GEMS = new Map([
  ["bigdecimal-math", "bigdecimal"],
  ["cgi-escape", "cgi"],
  ["kconv", "nkf"],
]);

const libraries = once(() => {
  const catalog: Catalog = JSON.parse(readData(CATALOG_FILE));
  return new Map(catalog.libraries.map((library) => [library.name, library]));
});

const providers = once(() => {
  const byName = new Map<string, string>();
  for (const library of libraries().values())
    for (const name of library.provides) byName.set(name, library.name);
  return byName;
});

export function allLibraries(): string[] {
  return [...libraries().keys()];
}

export function isLibrary(name: string): boolean {
  return libraries().has(name);
}

/** The gem of another name whose code a library describes. */
export function gemHolding(library: string): string | undefined {
  return PARTS_OF_GEMS.get(library);
}

/** The libraries that `require path` loads: `net/http` gives `net-http`, and `digest/sha2` gives `digest`. */
export function librariesForFeature(path: string): string[] {
  const feature = path.replace(/\.(rb|so)$/, "");
  const irregular = IRREGULAR_FEATURES.get(feature);
  if (irregular) return [...irregular];
  for (const parts = feature.split("/"); parts.length > 0; parts.pop()) {
    const name = parts.join("-");
    if (isLibrary(name)) return [name];
  }
  return [];
}

/** The library to load for an absolute name that core lacks. */
export function libraryDeclaring(name: string): string | undefined {
  return providers().get(name);
}

/** The libraries with all that they need, sorted, by the names that both versions of rbs know. Unknown names are dropped. */
export function withDependencies(names: Iterable<string>): string[] {
  return [...new Set(inLoadingOrder([...names].map(nameInBothVersions)).map(nameInBothVersions))].sort();
}

/** `random-formatter`, which rbs 3 lacks, is had through `securerandom`. */
export function nameInBothVersions(library: string): string {
  return libraries().get(library)?.loadedThrough ?? library;
}

/** Whether one of a collection's gems takes a library's place. Its `cgi` also holds what the standard library has split off as `cgi-escape`. */
export function isProvided(library: string, gems: readonly string[]): boolean {
  return gems.some(
    (gem) => gem === library || (library.startsWith(`${gem}-`) && withDependencies([gem]).includes(library)),
  );
}

/** The absolute names of the classes and modules that a library opens, those of core too. */
export function modulesOfLibrary(name: string): readonly string[] {
  return libraries().get(name)?.modules ?? [];
}

/** The libraries that rbs 4 loads for these, in its order. */
export function inLoadingOrder(names: Iterable<string>): string[] {
  const found = new Set<string>();
  const visit = (name: string): void => {
    const library = libraries().get(name);
    if (!library || found.has(name)) return;
    found.add(name);
    library.dependencies.forEach(visit);
  };
  for (const name of names) visit(name);
  return [...found];
}

/** The files that depend on the whole bundle: manifests, placeholders, and the list of all that is to be loaded. */
import { createEnvironment } from "../../environment";
import { isLibrary, isProvided, nameInBothVersions } from "../../environment/libraries";
import { printManifest, printSignatures, settlePlaceholders } from "../../gems/files";
import type { LockedGem } from "../../gems/lockfile";
import { LIBRARIES_FILE } from "../../gems/record";
import type { SignatureFile } from "../../options";
import type { Collection } from "../collection";
import { otherFilesOf } from "../gem-store";
import type { Bundle } from "./bundle";

/** The text of each, by path. One with no text is not to exist. */
export function linksOf(
  { records, shelf }: Bundle,
  gems: readonly LockedGem[],
  collection: Collection,
  projectFiles: readonly SignatureFile[],
  nameOfLibrary: (library: string) => string,
): Map<string, string | undefined> {
  const named = (libraries: Iterable<string>): string[] =>
    [...new Set([...libraries].map(nameInBothVersions).map(nameOfLibrary))].sort();
  const links = new Map<string, string | undefined>();
  const librariesOf = (name: string): string[] => {
    const record = records.get(name);
    if (!record) return isLibrary(name) || collection.names.includes(name) ? [name] : [];
    return [
      ...(record.shipped.length > 0 ? [name] : []),
      ...(record.generation ? [record.generation.library] : []),
    ];
  };
  const settled = settlePlaceholders(
    [...records.values()].flatMap(({ generation }) => generation?.placeholders ?? []),
    createEnvironment({ libraries: [], signatures: projectFiles, shelf }),
  );
  const all = new Set(gems.map(({ name }) => name).filter(isLibrary));
  for (const { name, dependencies } of gems) {
    const record = records.get(name);
    if (!record) continue;
    for (const library of [...librariesOf(name), ...record.libraries]) all.add(library);
    const paths = otherFilesOf(record);
    if (!paths || !record.generation) continue;
    const { placeholders, restsOn, library } = record.generation;
    const needed = [
      ...[name, ...dependencies, ...restsOn].flatMap(librariesOf),
      ...record.libraries.filter(
        (each) => collection.names.includes(each) || !isProvided(each, collection.names),
      ),
    ];
    links.set(paths.manifest, printManifest(named(needed).filter((each) => each !== library)));
    const declarations = placeholders.flatMap((each) => settled.get(each.name) ?? []);
    links.set(paths.placeholders, declarations.length > 0 ? printSignatures(declarations) : undefined);
  }
  const lines = named(all).filter((name) => !isProvided(name, collection.names));
  return links.set(LIBRARIES_FILE, lines.map((name) => `${name}\n`).join(""));
}

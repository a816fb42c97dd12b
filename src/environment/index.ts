import type { Shelf, SignatureFile } from "../options";
import { CORE, IMPLICIT_LIBRARY } from "./index-format";
import { indexEntries } from "./index-reader";
import { inLoadingOrder, withDependencies } from "./libraries";
import type { ShelvedEnvironment } from "./shelved";
import { entriesOf } from "./signatures";
import { NameTable } from "./table";

export interface EnvironmentOptions {
  libraries: readonly string[];
  signatures: readonly SignatureFile[];
  shelf?: Shelf;
  /** Tells which of the shelf's libraries may be loaded. */
  isUsable?: (library: string) => boolean;
  /** Names that the signature files may use without declaring them: those of the code being read. */
  alsoDeclared?: (absoluteName: string) => boolean;
  /** Leaves out all that only rbs 3 declares, so as to answer exactly as the index's version, rbs 4, does. */
  indexVersionOnly?: boolean;
}

export function createEnvironment(options: EnvironmentOptions): ShelvedEnvironment {
  const { signatures, shelf, isUsable = () => true, alsoDeclared, indexVersionOnly = false } = options;
  const closure = indexVersionOnly ? inLoadingOrder : withDependencies;
  const libraries = closure(options.libraries);
  const ofShelf = closure([...(shelf?.libraries ?? [])].filter(isUsable));
  const table = new NameTable();
  for (const library of new Set([CORE, ...inLoadingOrder([...libraries, ...ofShelf]), IMPLICIT_LIBRARY])) {
    table.add(indexEntries(library, !indexVersionOnly));
  }
  if (shelf) {
    table.addOnDemand((name) =>
      shelf
        .filesDeclaring(name)
        .flatMap((file) => entriesOf(file, { source: file.source }, table, alsoDeclared))
        .filter((entry) => entry.name === name),
    );
  }
  for (const file of signatures) table.add(entriesOf(file, { source: file.source }, table, alsoDeclared));
  return {
    find: table.find,
    names: () => (shelf ? [...new Set([...table.names(), ...shelf.names()])] : table.names()),
    shelved: shelf && { shelf, otherNames: () => table.names() },
    libraries: libraries.toSorted(),
  };
}

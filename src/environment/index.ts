import type { SignatureFile } from "../options";
import type { Environment } from "./declared";
import { CORE, IMPLICIT_LIBRARY } from "./index-format";
import { indexEntries } from "./index-reader";
import { inLoadingOrder, withDependencies } from "./libraries";
import { entriesOf } from "./signatures";
import { NameTable } from "./table";

export interface EnvironmentOptions {
  libraries: readonly string[];
  signatures: readonly SignatureFile[];
  /** Names that the signature files may use without declaring them: those of the code being read. */
  alsoDeclared?: (absoluteName: string) => boolean;
  /** Leaves out all that only rbs 4 declares or loads, so as to answer exactly as the index's version does. */
  indexVersionOnly?: boolean;
}

export function createEnvironment(options: EnvironmentOptions): Environment {
  const { signatures, alsoDeclared, indexVersionOnly = false } = options;
  const libraries = (indexVersionOnly ? inLoadingOrder : withDependencies)(options.libraries);
  const table = new NameTable();
  for (const library of new Set([CORE, ...libraries, IMPLICIT_LIBRARY])) {
    table.add(indexEntries(library, !indexVersionOnly));
  }
  for (const file of signatures) table.add(entriesOf(file, { source: file.source }, table, alsoDeclared));
  return {
    find: table.find,
    names: () => table.names(),
    libraries: libraries.toSorted(),
  };
}

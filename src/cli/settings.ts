/** Turns a run's options, and the project files that they point to, into what the stages take. */
import { unknownLibrary } from "../diagnostics/cli";
import { once } from "../environment/lazy";
import { isLibrary } from "../environment/libraries";
import { type AnalysisOptions, DEFAULT_OUTPUT, type OutputOptions, type SignatureFile } from "../options";
import type { parseRbs } from "../rbs/parser";
import { type Collection, loadCollection } from "./collection";
import { CommandError, type Invocation } from "./command";
import { realPath } from "./files/paths";
import { readProjectFiles } from "./files/project-files";
import { loadGems } from "./gem-store";
import { loadObservations } from "./observations";
import {
  COMMENTS,
  INFER,
  LIBRARY,
  PRINT_WIDTH,
  PRIVATE,
  RBS_VERSION,
  SIGNATURES,
  STUBS,
  SUBTRACT,
} from "./options";
import { findPrettierWidth } from "./prettier/width";
import { libraryNamer } from "./shipped-libraries";
import { findSignatureFiles, readSignatureFile } from "./signatures";

/**
 * Reads the `-I` signatures, the collection, the gems' signatures, the observations and the plugins' files. `skipped` are signature files that
 * the caller reads or is about to replace. The `--stubs` file is always skipped: what it declares would drop out of it.
 */
export function loadAnalysisOptions(
  invocation: Invocation,
  skipped: readonly string[] = [],
  parse?: typeof parseRbs,
  collection: Collection = loadCollection(invocation),
): AnalysisOptions {
  const { reporter } = invocation;
  const libraries = checkedLibraries(invocation.get(LIBRARY));

  reporter.report(collection.diagnostics);

  const shelf = loadGems(collection.names, reporter);

  const seen = once(() => new Set([...skipped, invocation.get(STUBS) ?? []].flat().map(realPath)));
  const read = (paths: readonly string[], source: SignatureFile["source"]): SignatureFile[] =>
    findSignatureFiles(paths, reporter, source === "collection").flatMap((path) => {
      const identity = realPath(path);
      if (seen().has(identity)) return [];
      seen().add(identity);
      const parsed = readSignatureFile(path, reporter, parse);
      return parsed === undefined ? [] : [{ path, file: parsed.file, text: parsed.text, source }];
    });

  return {
    infer: invocation.get(INFER),
    libraries: [...libraries, ...collection.libraries],
    signatures: [
      ...read(collection.folders, "collection"),
      ...read(invocation.get(SIGNATURES), "signatures"),
    ],
    ownSignatures: false,
    shelf,
    projectFiles: readProjectFiles(reporter),
    observations: loadObservations(invocation) ?? new Map(),
  };
}

/** Throws `CommandError` for a name that is no standard library's. */
export function checkedLibraries(names: readonly string[]): readonly string[] {
  const unknown = names.find((name) => !isLibrary(name));
  if (unknown !== undefined) throw new CommandError(unknownLibrary(unknown));
  return names;
}

/** `destination` is an `.rbs` file that the output could be, for finding the project's Prettier width. */
export async function loadOutputOptions(invocation: Invocation, destination: string): Promise<OutputOptions> {
  return {
    rbsVersion: invocation.get(RBS_VERSION),
    comments: invocation.get(COMMENTS),
    private: invocation.get(PRIVATE),
    subtract: invocation.get(SUBTRACT),
    stubs: invocation.get(STUBS) !== undefined,
    nameOfLibrary: libraryNamer(
      once(() => loadCollection(invocation)),
      invocation.reporter,
    ),
    printWidth:
      invocation.get(PRINT_WIDTH) ??
      (await findPrettierWidth(destination, invocation.reporter)) ??
      DEFAULT_OUTPUT.printWidth,
  };
}

/** Turns a run's options, and the project files that they point to, into what the stages take. */
import { existsSync } from "node:fs";
import { unknownLibrary } from "../diagnostics/cli";
import { isLibrary } from "../environment/libraries";
import {
  type AnalysisOptions,
  DEFAULT_OUTPUT,
  type OutputOptions,
  type SignatureFile,
  type Source,
} from "../options";
import { findCollection } from "./collection";
import { CommandError, type Invocation } from "./command";
import { realPath } from "./files/paths";
import { readBytes } from "./files/read";
import {
  COLLECTION,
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
import { findPrettierWidth } from "./prettier-width";
import type { Reporter } from "./reporter";
import { findSignatureFiles, readSignatureFile } from "./signatures";

const SCHEMA_FILE = "db/schema.rb";

/**
 * Reads the `-I` signatures, the collection and the schema. `skipped` are signature files that the caller reads
 * or is about to replace. The `--stubs` file is always skipped: what it declares would drop out of it.
 */
export function loadAnalysisOptions(
  invocation: Invocation,
  skipped: readonly string[] = [],
): AnalysisOptions {
  const { reporter } = invocation;
  const libraries = checkedLibraries(invocation.get(LIBRARY));

  const collection = invocation.get(COLLECTION) ? findCollection(".") : undefined;
  reporter.report(collection?.diagnostics ?? []);

  const seen = new Set([...skipped, invocation.get(STUBS) ?? []].flat().map(realPath));
  const read = (paths: readonly string[], source: SignatureFile["source"]): SignatureFile[] =>
    findSignatureFiles(paths, reporter, source === "collection").flatMap((path) => {
      const identity = realPath(path);
      if (seen.has(identity)) return [];
      seen.add(identity);
      const parsed = readSignatureFile(path, reporter);
      return parsed === undefined ? [] : [{ path, file: parsed.file, text: parsed.text, source }];
    });

  return {
    infer: invocation.get(INFER),
    libraries: [...libraries, ...(collection?.libraries ?? [])],
    signatures: [
      ...read(collection?.folders ?? [], "collection"),
      ...read(invocation.get(SIGNATURES), "signatures"),
    ],
    ownSignatures: false,
    schema: readSchema(reporter),
  };
}

/** Throws `CommandError` for a name that is no standard library's. */
export function checkedLibraries(names: readonly string[]): readonly string[] {
  const unknown = names.find((name) => !isLibrary(name));
  if (unknown !== undefined) throw new CommandError(unknownLibrary(unknown));
  return names;
}

function readSchema(reporter: Reporter): Source | undefined {
  if (!existsSync(SCHEMA_FILE)) return undefined;
  const content = readBytes(SCHEMA_FILE);
  if (Buffer.isBuffer(content)) return { path: SCHEMA_FILE, content };
  reporter.report([content]);
  return undefined;
}

/** `destination` is an `.rbs` file that the output could be, for finding the project's Prettier width. */
export async function loadOutputOptions(invocation: Invocation, destination: string): Promise<OutputOptions> {
  return {
    rbsVersion: invocation.get(RBS_VERSION),
    comments: invocation.get(COMMENTS),
    private: invocation.get(PRIVATE),
    subtract: invocation.get(SUBTRACT),
    stubs: invocation.get(STUBS) !== undefined,
    printWidth:
      invocation.get(PRINT_WIDTH) ??
      (await findPrettierWidth(destination, invocation.reporter)) ??
      DEFAULT_OUTPUT.printWidth,
  };
}

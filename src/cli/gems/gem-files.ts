/** The files of one installed gem. */
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { declaredNames } from "../../environment/signatures";
import { isSkeleton, manifestNames } from "../../gems/files";
import type { ShippedFile } from "../../gems/record";
import { DEFAULT_OUTPUT } from "../../options";
import type { Member } from "../../rbs/ast";
import { printRbs } from "../../rbs/printer";
import { pathWithin } from "../files/paths";
import { readBytes, textOf } from "../files/read";
import { statOf, walkFolder } from "../files/walk";
import type { InstalledGem } from "../bundler/installed-gems";
import { Reporter } from "../reporter";
import { findSignatureFiles, readSignatureFile } from "../signatures";

/** Keeps the faults in a gem's files, which the user cannot mend, for one warning. */
export class Faults extends Reporter {
  readonly all: Diagnostic[] = [];

  constructor() {
    super({ write: () => undefined, isInteractive: () => false, elapsed: () => 0 });
  }

  override report(diagnostics: readonly Diagnostic[]): void {
    this.all.push(...diagnostics.filter(({ severity }) => severity === "error"));
  }
}

export interface GemFiles {
  /** From a path inside the gem, which is the same on every machine, to the file. */
  ruby: Map<string, string>;
  /** The source of its C extension. */
  c: string[];
  signatures: string[];
  hasExtension: boolean;
}

const EXTENSION_FILE = /(\.(so|bundle|dll|jar|c|cc|cpp|rs|java)|\/extconf\.rb)$/;

export function findGemFiles(
  { folder, specification, standardLibrary }: InstalledGem,
  faults: Faults,
): GemFiles {
  const spec = textOf(specification);
  const listed = /\brequire_paths?\s*=\s*(%w.[^\])}]*|\[[^\]]*\]|.*)/.exec(spec)?.[1] ?? "";
  const paths = listed.startsWith("%w")
    ? listed.slice(3).split(/\s+/)
    : [...listed.matchAll(/["']([^"']+)["']/g)].map(([, path = ""]) => path);
  // An engine's `app` is loaded too.
  const roots = [...(paths.some(Boolean) ? paths.filter(Boolean) : ["lib"]), "app", "ext"].map((path) =>
    join(folder, path),
  );
  const files = [...new Set(roots)]
    .filter((root) => pathWithin(folder, root) !== undefined && existsSync(root))
    .flatMap((root) =>
      walkFolder(
        root,
        {
          // What a generator copies into an application is no part of the gem.
          entersFolder: (path, name) =>
            !name.startsWith(".") && !/\/generators\/(.*\/)?templates$/.test(`/${pathWithin(folder, path)}`),
          takesFile: (path) => path.endsWith(".rb") || EXTENSION_FILE.test(path),
        },
        faults,
      ),
    )
    .map((file): [string, string] => [pathWithin(folder, file) ?? file, file]);
  const sig = join(folder, "sig");
  const ruby = files.filter(([path]) => path.endsWith(".rb") && !path.startsWith("ext/"));
  return {
    ruby: new Map(ruby.length > 0 || !standardLibrary ? ruby : defaultGemFiles(spec, standardLibrary)),
    c: files.filter(([path]) => /\.(c|cc|cpp)$/.test(path)).map(([, file]) => file),
    signatures: statOf(sig)?.isDirectory() ? findSignatureFiles([sig], faults, true) : [],
    hasExtension:
      files.some(([path]) => EXTENSION_FILE.test(path)) || /\.extensions\s*(=|<<)\s*(?!\[\])/.test(spec),
  };
}

/** A gem that comes with Ruby has its files among the standard library's. */
function defaultGemFiles(spec: string, standardLibrary: string): [string, string][] {
  const listed = /\.files = \[(.*)\]/.exec(spec)?.[1] ?? "";
  // Ruby's installer lists an extension's Ruby as `lib/lib/date.rb`.
  return [...listed.matchAll(/"(?:lib\/)*([\w/-]+\.rb)"/g)]
    .map(([, path = ""]): [string, string] => [`lib/${path}`, join(standardLibrary, path)])
    .filter(([, file]) => existsSync(file));
}

export function readText(path: string, faults: Faults): string {
  const bytes = readBytes(path);
  if (Buffer.isBuffer(bytes)) return bytes.toString();
  faults.report([bytes]);
  return "";
}

export interface OwnSignatures {
  files: ShippedFile[];
  libraries: string[];
  /** They say more than the skeleton that `bundle gem` writes, and all of them can be read. */
  coverGem: boolean;
}

/** Absent where the gem has no `sig` folder. */
export function readOwnSignatures(
  name: string,
  { folder }: InstalledGem,
  paths: readonly string[],
  faults: Faults,
): OwnSignatures | undefined {
  const sig = join(folder, "sig");
  if (!statOf(sig)?.isDirectory()) return undefined;
  const parsed = paths.flatMap((path) => {
    const file = readSignatureFile(path, faults)?.file;
    return file ? { path: posix.join(name, pathWithin(folder, path) ?? path), file } : [];
  });
  if (parsed.length < paths.length) return { files: [], libraries: [], coverGem: false };
  return {
    files: parsed.map(({ path, file }) => ({
      path,
      text: printRbs(
        { directives: file.directives, declarations: file.declarations.map(withoutComments) },
        DEFAULT_OUTPUT,
      ),
      names: declaredNames(file),
    })),
    libraries: manifestNames(textOf(join(sig, "manifest.yaml"))),
    coverGem: !parsed.every(({ file }) => isSkeleton(file)),
  };
}

function withoutComments<T extends Member>(member: T): T {
  return {
    ...member,
    comment: undefined,
    ...("members" in member && { members: member.members.map(withoutComments) }),
  };
}

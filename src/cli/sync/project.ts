/** Reads all that `sync` and `drift` compare: the signature folder, the Ruby, and what lies around them. */
import { posix } from "node:path";
import { noStandardInput } from "../../diagnostics/sync";
import type { Surroundings } from "../../drift/absence";
import { DEFAULT_ANALYSIS } from "../../options";
import { memoized } from "../../sync/collections";
import type { SyncRequest } from "../../sync/state";
import { Workspace } from "../../workspace";
import { loadCollection } from "../collection";
import { CommandError, type Invocation } from "../command";
import { DEFAULT_FOLDERS } from "../files/find-sources";
import { mergeBaseOf } from "../files/git";
import { canonicalPath, pathWithin } from "../files/paths";
import { readBytes, STANDARD_INPUT } from "../files/read";
import { statOf, walkFolder } from "../files/walk";
import { loadSources } from "../load-sources";
import { SIG } from "../options";
import type { Reporter } from "../reporter";
import { loadAnalysisOptions, loadOutputOptions } from "../settings";
import { ADOPT, PRUNE, REGENERATE } from "./commands";
import { readSignatureFolder, type SignatureFolder } from "./folder";
import { inlineMatcher } from "./inline-files";
import { mirrorInto, selectSources } from "./sources";
import { DEFAULT_FOLDER } from "./unstaged";

const LIBRARIES_FILE = "rbs-proto.libraries.rbs";
const NATIVE_SOURCE = /\.(?:c|cc|cpp|cxx|h|hpp|rs|go|zig|java)$/;

export interface LoadedProject {
  folder: SignatureFolder;
  workspace: Workspace;
  request: SyncRequest;
  surroundings: Surroundings;
  /** The Ruby files that `--tracked` has passed over. */
  untracked: readonly string[];
  /** No Ruby in the usual folders was left unread. */
  isWhole: boolean;
}

/** Absent, with an error reported, where too much is missing to go on. */
export async function loadProject(
  invocation: Invocation,
  workspace: Workspace = new Workspace(DEFAULT_ANALYSIS),
  admitted: readonly string[] = [],
): Promise<LoadedProject | undefined> {
  const { reporter } = invocation;
  if (invocation.operands.includes(STANDARD_INPUT)) throw new CommandError(noStandardInput());
  const folder = readSignatureFolder(canonicalPath(invocation.get(SIG) ?? DEFAULT_FOLDER), invocation);
  if (!folder) return undefined;
  const collection = loadCollection(invocation);
  workspace.configure(loadAnalysisOptions(invocation, [...folder.files.keys()], workspace.parse, collection));
  const isInline = await inlineMatcher(invocation);
  // With some of the signatures missing, every type that rests on them would be rewritten.
  if (reporter.hasErrors) return undefined;
  const { paths, selected, untracked, isWhole } = await selectSources(invocation, folder, isInline, admitted);
  if (selected.size === 0 && reporter.hasErrors) return undefined;

  const output = await loadOutputOptions(invocation, posix.join(folder.path, "signatures.rbs"));
  await loadSources(invocation, paths, workspace);
  const request: SyncRequest = {
    selected,
    signatures: new Map([...folder.files].map(([path, { text }]) => [path, text])),
    lock: folder.lock,
    lockVersion: folder.lockVersion,
    mergeBaseOf,
    stubsPath: folder.stubsPath,
    librariesPath: posix.join(folder.path, LIBRARIES_FILE),
    collectionGems: [...collection.names, ...collection.libraries],
    mirror: mirrorInto(folder),
    base: folder.base,
    isInline,
    prune: invocation.get(PRUNE),
    adopt: invocation.get(ADOPT),
    regenerate: invocation.get(REGENERATE),
    output,
  };
  const read = new Set(paths);
  const surroundings: Surroundings = {
    nativeWords: () => nativeWords(posix.join(folder.base, "ext"), reporter),
    mayMirrorUnread: memoized(
      (path) => !isWhole || sourcesMirroredBy(path, folder).some((each) => !read.has(each)),
    ),
  };
  return { folder, workspace, request, surroundings, untracked, isWhole };
}

function sourcesMirroredBy(signature: string, { path, base }: SignatureFolder): string[] {
  const inner = pathWithin(path, signature)?.slice(0, -1) ?? "";
  return [...DEFAULT_FOLDERS, "."]
    .map((top) => posix.join(base, top, inner))
    .filter((each) => statOf(each)?.isFile());
}

/** An extension names what it defines in string literals, or, for Java's, in its methods' names. */
function nativeWords(folder: string, reporter: Reporter): Set<string> | undefined {
  if (!statOf(folder)?.isDirectory()) return undefined;
  const rules = {
    entersFolder: (_: string, name: string) => !name.startsWith("."),
    takesFile: (path: string) => NATIVE_SOURCE.test(path),
  };
  return new Set(
    walkFolder(folder, rules, reporter).flatMap((path) => {
      const bytes = readBytes(path);
      const text = Buffer.isBuffer(bytes) ? bytes.toString() : "";
      const words = text.match(path.endsWith(".java") ? /\w+[?!=]?/g : /(?<=")[^"\s]+(?=")/g) ?? [];
      // `rb_define_attr` makes a writer from the reader's name.
      return words.flatMap((word) => [word, `${word}=`]);
    }),
  );
}

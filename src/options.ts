import type { RbsFile } from "./rbs/ast";
import type { RbsVersion } from "./rbs/names";

/** A file's name, for messages and for ordering, and what it holds. Bytes are decoded as Ruby would. */
export interface Source {
  path: string;
  content: string | Uint8Array;
}

/** A file besides the sources that a plugin asks for. */
export interface ProjectFile extends Source {
  /** Its usual path from the project's root, by which the plugin knows it. */
  name: string;
}

export const CONFIG_FILE = ".rbs-proto.yml";

export type InferLevel = "off" | "safe" | "calls";

export interface SignatureFile {
  path: string;
  file: RbsFile;
  /** What `file` was parsed from, where its lines are to be cited. */
  text?: string;
  /** Where `text` is a part of the file: how many lines come before it. */
  linesBefore?(): number;
  source: "signatures" | "collection" | "standIn";
}

/** Ruby that a gem lends to other classes' bodies, cut out of the rest of its source. */
export interface MacroExcerpt {
  /** On a shelf, it starts with the name of its gem. */
  path: string;
  ruby: string;
  /** The names of its macros, and each spelling of its module's name where mixing that in does something. */
  triggers: string[];
  /** The triggers of other excerpts that it may need. */
  needs: string[];
}

/** Other gems' signatures and macros. They are many and a project uses few, so each is read when it is asked for. */
export interface Shelf {
  /** The standard libraries that are loaded with them. They do not count as the project's. */
  readonly libraries: Iterable<string>;
  /** Plain data that is equal for two shelves which hold the same. */
  contents(): unknown;
  names(): Iterable<string>;
  namesEndingIn(segment: string): readonly string[];
  filesDeclaring(name: string): readonly SignatureFile[];
  macrosFor(trigger: string): readonly MacroExcerpt[];
}

/** The classes that a slot was seen to hold, each with those seen in its type arguments. */
export type Seen = ReadonlyMap<string, readonly Seen[]>;

/** What `trace` has recorded, by method or class and then by slot, as the observations file spells them. */
export type Observations = Map<string, Map<string, Seen>>;

/** What decides the types. */
export interface AnalysisOptions {
  infer: InferLevel;
  /** Standard libraries to use whether or not the code asks for them. */
  libraries: readonly string[];
  signatures: readonly SignatureFile[];
  /** The `signatures` describe this very code, as for `sync`. Otherwise that is judged by what they declare. */
  ownSignatures: boolean;
  shelf?: Shelf;
  /** The code is a gem's, whose callers are not in sight. */
  forCallers?: boolean;
  projectFiles: readonly ProjectFile[];
  observations: Observations;
}

/** What decides the text. */
export interface OutputOptions {
  rbsVersion: RbsVersion;
  comments: boolean;
  private: boolean;
  subtract: boolean;
  printWidth: number;
  /** Placeholders are being written, so other gems' constants need no note. */
  stubs: boolean;
  /** The name to list for a standard library: its own, unless another gem ships its signatures. */
  nameOfLibrary: (library: string) => string;
}

export const DEFAULT_ANALYSIS: AnalysisOptions = {
  infer: "safe",
  libraries: [],
  signatures: [],
  ownSignatures: false,
  projectFiles: [],
  observations: new Map(),
};

export const DEFAULT_OUTPUT: OutputOptions = {
  rbsVersion: 3,
  comments: true,
  private: true,
  subtract: false,
  printWidth: 80,
  stubs: false,
  nameOfLibrary: (library) => library,
};

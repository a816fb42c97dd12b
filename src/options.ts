import type { RbsFile } from "./rbs/ast";

/** A file's name, for messages and for ordering, and what it holds. Bytes are decoded as Ruby would. */
export interface Source {
  path: string;
  content: string | Uint8Array;
}

export type InferLevel = "off" | "safe" | "calls";

export interface SignatureFile {
  path: string;
  file: RbsFile;
  /** What `file` was parsed from, where its lines are to be cited. */
  text?: string;
  source: "signatures" | "collection";
}

/** What decides the types. */
export interface AnalysisOptions {
  infer: InferLevel;
  /** Standard libraries to use whether or not the code asks for them. */
  libraries: readonly string[];
  signatures: readonly SignatureFile[];
  /** The `signatures` describe this very code, as for `sync`. Otherwise that is judged by what they declare. */
  ownSignatures: boolean;
  /** A Rails application's `db/schema.rb`. */
  schema: Source | undefined;
}

/** What decides the text. */
export interface OutputOptions {
  rbsVersion: 3 | 4;
  comments: boolean;
  private: boolean;
  subtract: boolean;
  printWidth: number;
  /** Placeholders are being written, so other gems' constants need no note. */
  stubs: boolean;
}

export const DEFAULT_ANALYSIS: AnalysisOptions = {
  infer: "safe",
  libraries: [],
  signatures: [],
  ownSignatures: false,
  schema: undefined,
};

export const DEFAULT_OUTPUT: OutputOptions = {
  rbsVersion: 3,
  comments: true,
  private: true,
  subtract: false,
  printWidth: 80,
  stubs: false,
};

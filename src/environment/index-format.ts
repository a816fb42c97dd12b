/**
 * The format of `data/`, shared by its reader and by the script that writes it.
 *
 * `<library>.txt` has one line for each name: the name, its kind, the one version that has it (or nothing) and
 * a JSON record, with tabs between. Each method of a module follows as a line of a tab and a JSON record.
 * Types are RBS text with absolute names.
 */
import type { MixinKind, Side } from "../rbs/ast";
import type { DeclaredMethod } from "./declared";

export const CORE = "core";
export const CATALOG_FILE = "libraries.json";

/** `rbs` loads it whether or not it is asked to. */
export const IMPLICIT_LIBRARY = "stringio";

export interface NameRecord {
  /** With their brackets. */
  params?: string;
  /** Set where they differ in name or number. */
  paramsIn3?: string;
  deprecated?: true;
  /** A constant's or a type alias's type, a class's superclass, or a class alias's target. */
  type?: string;
  /** Set for an alias of a class, as opposed to a module. */
  ofClass?: true;
  selfTypes?: string[];
  mixins?: [how: MixinKind, module: string][];
  variables?: [side: Side, name: string, type: string][];
  /** The files of the rbs gem that its methods' locations refer to. */
  files?: string[];
}

export interface MethodRecord {
  name: string;
  singleton?: true;
  private?: true;
  attribute?: true;
  aliasOf?: string;
  overloading?: true;
  onlyIn?: DeclaredMethod["onlyIn"];
  /** `file` is a position in the module's `files`. */
  types?: [type: string, file: number, span: string, ...annotations: string[]][];
}

export interface LibraryRecord {
  name: string;
  /** As rbs 4 lists them, which covers those of rbs 3. */
  dependencies: string[];
  /** Set where rbs 3 lacks it: a library of both versions that depends on it. */
  loadedThrough?: string;
  /** The classes and modules that it opens. */
  modules: string[];
  /** The names that core lacks and for which it is the library to load. */
  provides: string[];
}

export interface Catalog {
  generated: string;
  libraries: LibraryRecord[];
}

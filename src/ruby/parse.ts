import type { TreeData } from "../../wasm/serialization";
import { Tree } from "../../wasm/tree";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import { nestedTooDeeply } from "../diagnostics/ruby";
import type { Source } from "../options";
import type { SourceFile } from "../text/source";
import type { Expr } from "./ast";
import { MAX_NESTING } from "./limits";
import { lowerProgram, type References } from "./lower";
import { NestedTooDeeply } from "./lower/lowering";
import { scanRuby } from "./scan";

export interface ParsedRuby extends References {
  file: SourceFile;
  /** Absent after an error. */
  body: Expr | undefined;
  diagnostics: Diagnostic[];
}

/** A source that another thread has scanned. */
export interface ScannedSource extends Source {
  scanned: { file: SourceFile; data: TreeData };
}

export function parseRuby(source: Source | ScannedSource): ParsedRuby {
  if ("scanned" in source) {
    const { file, data } = source.scanned;
    return lower(file, new Tree(data, file.text));
  }
  const scan = scanRuby(source);
  return "error" in scan ? failed(scan.file, scan.error) : lower(scan.file, scan.parse.tree);
}

function lower(file: SourceFile, tree: Tree): ParsedRuby {
  try {
    const { body, requires, constantsUsed } = lowerProgram(tree, file);
    return { file, body, requires, constantsUsed, diagnostics: [] };
  } catch (cause) {
    if (!(cause instanceof NestedTooDeeply)) throw cause;
    return failed(file, located({ file, at: cause.at }, nestedTooDeeply(MAX_NESTING)));
  }
}

function failed(file: SourceFile, error: Diagnostic): ParsedRuby {
  return { file, body: undefined, requires: [], constantsUsed: [], diagnostics: [error] };
}

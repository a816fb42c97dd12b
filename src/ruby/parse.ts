import { Tree, type TreeAddress } from "../../wasm/tree";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import { nestedTooDeeply } from "../diagnostics/ruby";
import type { Source } from "../options";
import type { Expr } from "./ast";
import { MAX_NESTING } from "./limits";
import { lowerProgram } from "./lower";
import { NestedTooDeeply } from "./lower/lowering";
import { scanRuby } from "./scan";
import type { SourceFile } from "../text/source";

export interface ParsedRuby {
  file: SourceFile;
  /** Absent after an error. */
  body: Expr | undefined;
  diagnostics: Diagnostic[];
}

/** A source that another thread has scanned, and whose tree it keeps until we are done. */
export interface ScannedSource extends Source {
  scanned: { file: SourceFile; address: TreeAddress };
}

export function parseRuby(source: Source | ScannedSource): ParsedRuby {
  if ("scanned" in source) {
    const { file, address } = source.scanned;
    return lower(file, new Tree(address, file.text));
  }
  const scan = scanRuby(source);
  if ("error" in scan) return { file: scan.file, body: undefined, diagnostics: [scan.error] };
  try {
    return lower(scan.file, scan.parse.tree);
  } finally {
    scan.parse.release();
  }
}

function lower(file: SourceFile, tree: Tree): ParsedRuby {
  try {
    return { file, body: lowerProgram(tree), diagnostics: [] };
  } catch (cause) {
    if (!(cause instanceof NestedTooDeeply)) throw cause;
    return {
      file,
      body: undefined,
      diagnostics: [located({ file, at: cause.at }, nestedTooDeeply(MAX_NESTING))],
    };
  }
}

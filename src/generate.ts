import { brokenSignatures } from "./diagnostics/cli";
import { type Diagnostic, inReadingOrder } from "./diagnostics/diagnostic";
import { isLibrary } from "./environment/libraries";
import {
  DEFAULT_ANALYSIS,
  DEFAULT_OUTPUT,
  type InferLevel,
  type SignatureFile,
  type Source,
} from "./options";
import { parseRbs, RbsSyntaxError } from "./rbs/parser";
import { decodeText } from "./text/decode";
import { Workspace } from "./workspace";

/** Each option means what the command line's flag of that name does. */
export interface GenerateOptions {
  /** `safe` by default. */
  infer?: InferLevel;
  /** Standard libraries, as with `-r`. */
  libraries?: readonly string[];
  /** RBS files, as with `-I`. */
  signatures?: readonly Source[];
  /** A Rails application's `db/schema.rb`. */
  schema?: Source;
  /** What the command line reads by itself, such as `config/routes.rb`. Each path is from the project's root. */
  projectFiles?: readonly Source[];
  subtract?: boolean;
  /** Asks for placeholders in the result's `stubs`, in place of a note about undeclared constants. */
  stubs?: boolean;
  /** `true` by default. */
  comments?: boolean;
  /** `true` by default. */
  private?: boolean;
  /** 3 by default. */
  rbsVersion?: 3 | 4;
  /** 80 by default. */
  printWidth?: number;
}

export interface GenerateResult {
  text: string;
  /** Empty unless asked for. */
  stubs: string;
  diagnostics: Diagnostic[];
}

/** Ruby sources to RBS. A fault in a source is a diagnostic; only a misuse of the arguments throws. */
export function generate(sources: readonly Source[], options: GenerateOptions = {}): GenerateResult {
  checkArguments(sources, options);
  const broken: Diagnostic[] = [];
  const workspace = new Workspace({
    ...DEFAULT_ANALYSIS,
    infer: options.infer ?? DEFAULT_ANALYSIS.infer,
    libraries: options.libraries ?? [],
    signatures: (options.signatures ?? []).flatMap((source) => parseSignatures(source, broken)),
    projectFiles: [
      ...(options.schema ? [{ ...options.schema, name: "db/schema.rb" }] : []),
      ...(options.projectFiles ?? [])
        .map((file) => ({ ...file, name: file.path }))
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
    ],
  });
  // Two sources may have one path.
  sources.forEach((source, index) => workspace.set(source, String(index)));
  const outputOptions = {
    rbsVersion: options.rbsVersion ?? DEFAULT_OUTPUT.rbsVersion,
    comments: options.comments ?? DEFAULT_OUTPUT.comments,
    private: options.private ?? DEFAULT_OUTPUT.private,
    subtract: options.subtract ?? DEFAULT_OUTPUT.subtract,
    printWidth: options.printWidth ?? DEFAULT_OUTPUT.printWidth,
    nameOfLibrary: DEFAULT_OUTPUT.nameOfLibrary,
    stubs: options.stubs ?? DEFAULT_OUTPUT.stubs,
  };
  return workspace.output(outputOptions, (output) => ({
    text: output.single(),
    stubs: options.stubs ? output.stubs() : "",
    diagnostics: inReadingOrder([...broken, ...output.diagnostics]),
  }));
}

function parseSignatures({ path, content }: Source, broken: Diagnostic[]): SignatureFile[] {
  try {
    return [{ path, file: parseRbs(decodeText(content).text), source: "signatures" }];
  } catch (cause) {
    if (!(cause instanceof RbsSyntaxError)) throw cause;
    broken.push({ ...brokenSignatures(cause.reason), path, line: cause.line, column: cause.column });
    return [];
  }
}

/** JavaScript callers have no compiler to tell them. */
function checkArguments(sources: readonly Source[], options: GenerateOptions): void {
  const { infer, libraries = [], rbsVersion, printWidth, signatures = [], projectFiles = [] } = options;
  const isSource = (source: Source | undefined): boolean =>
    typeof source?.path === "string" &&
    (typeof source.content === "string" || ArrayBuffer.isView(source.content));
  if (![sources, signatures].every((list) => Array.isArray(list) && list.every(isSource))) {
    throw new TypeError("sources and signatures must be arrays of { path, content }");
  }
  if (!Array.isArray(projectFiles) || !projectFiles.every(isSource))
    throw new TypeError("projectFiles must be an array of { path, content }");
  if (infer !== undefined && !["off", "safe", "calls"].includes(infer)) {
    throw new RangeError(`infer must be "off", "safe" or "calls", not ${JSON.stringify(infer)}`);
  }
  if (rbsVersion !== undefined && rbsVersion !== 3 && rbsVersion !== 4) {
    throw new RangeError(`rbsVersion must be 3 or 4, not ${JSON.stringify(rbsVersion)}`);
  }
  if (printWidth !== undefined && !(printWidth >= 1)) throw new RangeError("printWidth must be 1 or more");
  const unknown = libraries.find((name) => !isLibrary(name));
  if (unknown !== undefined) throw new RangeError(`${unknown} is not a standard library with signatures`);
}

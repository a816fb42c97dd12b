/** Analyses a project again and again, and after an edit inside method bodies resumes the last analysis. */
import { isDeepStrictEqual } from "node:util";
import type { FileFacts } from "../collect/facts";
import type { Project } from "../model/project";
import { type AnalysisOptions, DEFAULT_OUTPUT, type SignatureFile } from "../options";
import { printRbs } from "../rbs/printer";
import { analyze } from "./analyze";
import { ResumableAnalysis } from "./resumable-analysis";

export class ResidentAnalysis {
  private last: { options: AnalysisOptions; analysis: ResumableAnalysis } | undefined = undefined;

  /** How many bodies the last analysis evaluated, counting each time. */
  get evaluated(): number | undefined {
    return this.last?.analysis.evaluated;
  }

  /** Gives what `analyze` would. A project that it gave earlier may be the very one that it changes and gives again. */
  analyze(files: readonly FileFacts[], options: AnalysisOptions): Project {
    const resumed = this.resume(files, options);
    if (resumed) return resumed;
    if (options.infer === "off") return analyze(files, options);
    const analysis = new ResumableAnalysis(files, options);
    const project = analysis.finish();
    this.last = { options, analysis };
    return project;
  }

  /** Absent where more than method bodies has changed. Whatever goes wrong, the last analysis is then forgotten. */
  resume(files: readonly FileFacts[], options: AnalysisOptions): Project | undefined {
    const { last } = this;
    this.last = undefined;
    if (!last || !areSameOptions(last.options, options) || !last.analysis.resume(files)) return undefined;
    const project = last.analysis.finish();
    this.last = { ...last, options };
    return project;
  }
}

function areSameOptions(a: AnalysisOptions, b: AnalysisOptions): boolean {
  const plain = (options: AnalysisOptions): AnalysisOptions => ({
    ...options,
    signatures: [],
    shelf: undefined,
  });
  return (
    isDeepStrictEqual(plain(a), plain(b)) &&
    isDeepStrictEqual(a.shelf?.contents(), b.shelf?.contents()) &&
    a.signatures.length === b.signatures.length &&
    a.signatures.every((file, index) => isSameSignatureFile(file, b.signatures[index]))
  );
}

/** One with no text is the user's part of a file, which moves whenever sync writes above it. */
function isSameSignatureFile(a: SignatureFile, b: SignatureFile | undefined): boolean {
  if (a.path !== b?.path || a.source !== b.source || a.text !== b.text) return false;
  return a.text !== undefined || printRbs(a.file, DEFAULT_OUTPUT) === printRbs(b.file, DEFAULT_OUTPUT);
}

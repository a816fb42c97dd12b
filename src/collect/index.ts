/** One Ruby file in, its facts out. */
import { tooDeepToCollect } from "../diagnostics/collect";
import { located } from "../diagnostics/diagnostic";
import type { Source } from "../options";
import { parseRuby } from "../ruby/parse";
import { visitBody } from "./bodies";
import { topLevelContext } from "./context";
import type { FileFacts } from "./facts";
import { findReferences } from "./references";
import { newRun } from "./visit";

export function collectSource(source: Source): FileFacts {
  const { file, body, diagnostics } = parseRuby(source);
  const failed: FileFacts = { file, facts: [], requires: [], constantsUsed: [], diagnostics };
  if (!body) return failed;
  try {
    const run = newRun();
    visitBody(body, topLevelContext(run, file), 0, file.text.length);
    return { file, facts: run.facts, ...findReferences(body), diagnostics: [...diagnostics, ...run.diagnostics] };
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    return { ...failed, diagnostics: [...diagnostics, located({ file, at: 0 }, tooDeepToCollect())] };
  }
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes("call stack");
}

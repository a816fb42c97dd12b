/** One Ruby file in, its facts out. */
import type { Source } from "../options";
import { parseRuby } from "../ruby/parse";
import { visitBody } from "./bodies";
import { topLevelContext } from "./context";
import type { FileFacts } from "./facts";
import { findReferences } from "./references";
import { newRun } from "./visit";

export function collectSource(source: Source): FileFacts {
  const { file, body, diagnostics } = parseRuby(source);
  if (!body) return { file, facts: [], requires: [], constantsUsed: [], diagnostics };
  const run = newRun();
  visitBody(body, topLevelContext(run, file), 0, file.text.length);
  return {
    file,
    facts: run.facts,
    ...findReferences(body),
    diagnostics: [...diagnostics, ...run.diagnostics],
  };
}

/** One Ruby file in, its facts out. */
import type { Source } from "../options";
import { parseRuby } from "../ruby/parse";
import { visitBody } from "./bodies";
import { type CollectHooks, topLevelContext } from "./context";
import type { FileFacts } from "./facts";
import { newRun } from "./visit";

export function collectSource(source: Source, plugins: readonly CollectHooks[]): FileFacts {
  const { file, body, requires, constantsUsed, diagnostics } = parseRuby(source);
  const run = newRun(plugins);
  if (body) visitBody(body, topLevelContext(run, file), 0, file.text.length);
  return {
    file,
    facts: run.facts,
    requires,
    constantsUsed,
    diagnostics: [...diagnostics, ...run.diagnostics],
  };
}

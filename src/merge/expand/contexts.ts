/** Puts the collector back where a fact was found. */
import { recentAssignments } from "../../collect/assignments";
import { type Context, newSection, type Run, topLevelContext } from "../../collect/context";
import type { DeferredFact, Site } from "../../collect/facts";
import { newRun } from "../../collect/visit";
import { UNKNOWN } from "../../collect/values";

export function contextAt({ file, owner, side, nesting, branch }: Site, run: Run): Context {
  const context = topLevelContext(run, file);
  return {
    ...context,
    owner,
    side,
    nesting,
    branch,
    definee: { owner, side },
    section: newSection(),
    collected: "lexical",
  };
}

/** With the section and the locals that the statement saw. */
export function contextOfStatement(fact: DeferredFact, run: Run): Context {
  const { visibility, moduleFunction = false, definee } = fact;
  const context = {
    ...contextAt(fact, run),
    definee,
    section: { ...newSection(visibility), moduleFunction },
  };
  if (!fact.locals) return context;
  const dry = { ...context, run: newRun(run.knowledge, true) };
  for (const { name, value } of recentAssignments(fact.locals)) {
    context.frame.locals.set(name, value ? dry.run.evaluate(value, dry) : UNKNOWN);
    context.frame.jump = undefined;
  }
  return context;
}

export function replay(fact: DeferredFact, run: Run): void {
  run.evaluate(fact.call, contextOfStatement(fact, run));
}

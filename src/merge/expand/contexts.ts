/** Puts the collector back where a fact was found. */
import { recentAssignments } from "../../collect/assignments";
import { type Context, derive, newSection, type Run, topLevelContext } from "../../collect/context";
import type { DeferredFact, Site } from "../../collect/facts";
import { DYNAMIC } from "../../collect/static-values";
import { newRun } from "../../collect/visit";

export function contextAt({ file, owner, side, nesting, branch }: Site, run: Run): Context {
  const definee = { owner, side };
  return derive(topLevelContext(run, file), {
    owner,
    side,
    nesting,
    branch,
    definee,
    section: newSection(),
    collected: "lexical",
  });
}

/** With the section and the locals that the statement saw. */
export function contextOfStatement(fact: DeferredFact, run: Run): Context {
  const { visibility, moduleFunction = false, definee } = fact;
  const context = derive(contextAt(fact, run), {
    definee,
    section: Object.assign(newSection(visibility), { moduleFunction }),
  });
  if (!fact.locals) return context;
  const dry = derive(context, { run: newRun(run.plugins, run.knowledge, true) });
  for (const { name, value } of recentAssignments(fact.locals)) {
    context.frame.locals.set(name, value ? dry.run.evaluate(value, dry) : DYNAMIC);
    context.frame.jump = undefined;
  }
  return context;
}

export function replay(fact: DeferredFact, run: Run): void {
  run.evaluate(fact.call, contextOfStatement(fact, run));
}

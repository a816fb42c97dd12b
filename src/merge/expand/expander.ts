/** Replays deferred statements and the callbacks of mixins, a module at a time, ancestors first. */
import type { CollectHooks, Context } from "../../collect/context";
import type { DeferredFact, Fact, MixinFact, OpeningFact, Site } from "../../collect/facts";
import { newRun } from "../../collect/visit";
import { expansionTooLarge } from "../../diagnostics/collect";
import { located } from "../../diagnostics/diagnostic";
import type { Project } from "../../model/project";
import type { MemberHooks } from "../member-hooks";
import { Budget } from "./budget";
import { contextAt, replay } from "./contexts";
import { Callbacks } from "./callbacks";
import { ProjectKnowledge } from "./knowledge";
import { MethodIndex } from "./method-index";

/** How many modules may wait on one another's expansion. Beyond it, the next is taken as it stands. */
const MAX_WAITING = 16;

export class Expander {
  private readonly expansions = new Map<Fact, readonly Fact[]>();
  private readonly pending = new Map<string, (DeferredFact | MixinFact | OpeningFact)[]>();
  private readonly prepared = new Set<string>();
  private readonly budget = new Budget();
  private readonly methods: MethodIndex;
  private readonly callbacks: Callbacks;
  private readonly knowledge: ProjectKnowledge;
  private waiting = 0;

  constructor(
    private readonly project: Project,
    private readonly plugins: readonly (CollectHooks & MemberHooks)[],
    /** Makes new names visible at once. */
    private readonly declare: (facts: readonly Fact[]) => void,
  ) {
    this.methods = new MethodIndex(project);
    this.knowledge = new ProjectKnowledge(project, plugins, this.methods, this.budget, {
      prepare: (module) => this.prepare(module),
      learn: (fact, context) => this.learn(fact, context),
    });
    this.callbacks = new Callbacks(
      project,
      this.knowledge,
      plugins.flatMap((plugin) => plugin.mixinRules?.(project) ?? []),
    );
  }

  /** Gives the facts that each deferred statement and each mixin leads to. */
  expandAll(): ReadonlyMap<Fact, readonly Fact[]> {
    for (const { facts } of this.project.files) for (const fact of facts) this.enter(fact);
    for (const name of this.pending.keys()) this.prepare(name);
    return this.expansions;
  }

  /** Gives `work` a replay in which nothing gets defined. */
  dryRun(site: Site, work: (context: Context) => void): void {
    const context = contextAt(site, newRun(this.plugins, this.knowledge, true));
    if (!this.budget.attempt(() => work(context)))
      this.project.diagnostics.push(located(site, expansionTooLarge()));
  }

  private enter(fact: Fact): void {
    const inherits = fact.kind === "opening" && fact.superclass !== undefined;
    if (fact.kind !== "deferred" && fact.kind !== "mixin" && !inherits) return this.methods.add(fact);
    const module = this.project.moduleOf(fact.owner);
    if (!module || (fact.kind === "deferred" && this.callbacks.waitsForIncluders(module, fact))) return;
    const facts = this.pending.get(module.name);
    if (facts) facts.push(fact);
    else this.pending.set(module.name, [fact]);
  }

  /** A module's ancestors may give it macros, so their statements come first. */
  private prepare(name: string): void {
    if (this.prepared.has(name) || this.waiting >= MAX_WAITING || !this.project.modules.has(name)) return;
    this.waiting++;
    const ancestors = this.project
      .ancestors(name, "singleton")
      .concat(this.project.ancestors(name, "instance"));
    for (const ancestor of ancestors.reverse()) if (ancestor.name !== name) this.expandModule(ancestor.name);
    this.expandModule(name);
    this.prepared.add(name);
    this.waiting--;
  }

  private expandModule(name: string): void {
    const facts = this.pending.get(name);
    if (!facts) return;
    this.pending.delete(name);
    for (const fact of facts) {
      const run = newRun(this.plugins, this.knowledge);
      const finished = this.budget.attempt(() => {
        if (fact.kind !== "deferred") return this.callbacks.run(fact, contextAt(fact, run));
        if (this.knowledge.definers.statementMayDefine(fact)) replay(fact, run);
        for (const plugin of this.plugins)
          plugin.afterReplay?.(this.project, fact, () => contextAt(fact, run));
      });
      if (!finished) run.diagnostics.push(located(fact, expansionTooLarge()));
      for (const diagnostic of run.diagnostics) this.project.diagnostics.push(diagnostic);
      if (run.facts.length > 0) this.expansions.set(fact, withoutRepeatedUnnamed(run.facts));
    }
  }

  private learn(fact: Fact, context: Context): void {
    this.budget.spend(1);
    this.declare([fact]);
    this.methods.add(fact);
    if (fact.kind === "mixin" || fact.kind === "opening") this.callbacks.run(fact, context);
  }
}

/** A loop or a macro may fail to name several definitions at one place. */
function withoutRepeatedUnnamed(facts: readonly Fact[]): Fact[] {
  const seen = new Set<number>();
  return facts.filter(({ kind, at }) => kind !== "unnamed" || (!seen.has(at) && seen.add(at)));
}

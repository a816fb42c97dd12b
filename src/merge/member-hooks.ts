import type { Attribution, Context } from "../collect/context";
import type { AttributeFact, DeferredFact, MethodFact, MixinFact, Site } from "../collect/facts";
import type { StaticValue } from "../collect/static-values";
import type { ModuleModel } from "../model/model";
import type { Project } from "../model/project";
import type { MethodMember } from "../rbs/ast";
import type { Expr } from "../ruby/ast";
import type { SourceFile } from "../text/source";

/** What a plugin offers for the members that a class has by convention. */
export interface MemberHooks {
  /** Asked once for each project, before macros are replayed. */
  mixinRules?(project: Project): MixinRules;
  /** Called after each deferred statement has been replayed, with what that defined in `context.run.facts`. */
  afterReplay?(project: Project, statement: DeferredFact, context: () => Context): void;
  /** Adds modules and methods once each class has its own. Signatures and annotations then type them like any other. */
  addMembers?(assembly: Assembly): void;
  /** Adds the members that depend on annotations. */
  afterMerge?(project: Project): void;
  /** Adds or retypes the members that depend on inferred types. */
  afterInference?(project: Project): void;
}

/** The means to add to a merged project. */
export interface Assembly {
  readonly project: Project;
  /** A class where it has a superclass. Both names are absolute. */
  addModule(name: string, superclass: string | undefined, site: Site): ModuleModel;
  /** A method that the code defines by that name stays. */
  addMethod(owner: ModuleModel, fact: MethodFact | AttributeFact, order: number): void;
  /** Counts a definition whose name cannot be known. */
  addUnnamed(site: Site): void;
  /** Takes these declarations, where nothing else has their names, for another gem's. The stubs then hold them. */
  standIn(rbs: string): void;
  /**
   * Adds to modules that signatures declare, by way of the stubs: the methods that they lack, and the overloads that
   * end in `...`. A method that names an undeclared type is left out.
   */
  supplement(rbs: string): void;
  /** Has the stubs give a method to a class or module of the code's, or to a placeholder that they hold. Inference does not see it. */
  assume(name: string, method: MethodMember): void;
  /** The value of some code, as far as a replay can tell. */
  evaluate(code: Expr, site: Site): StaticValue;
  /** Gives `work` a replay at the top of a file, in which nothing gets defined, within the limits of one statement. */
  replay(file: SourceFile, work: (context: Context) => void): void;
}

/** What mixing in a module does by a library's rules. */
export interface MixinRules {
  /** True where the statement is not to run in `module`, since it waits for those that mix the module in. */
  keeps(module: ModuleModel, statement: DeferredFact): boolean;
  apply(mixing: Mixing): void;
}

/** `base` gains `module`. */
export interface Mixing {
  module: ModuleModel;
  how: MixinFact["how"];
  base: ModuleModel;
  context: GainingContext;
  /** Runs what mixing in another module in the same way does. */
  alsoMixIn(module: ModuleModel): void;
}

/** Its `self` is the module that gains a mixin or a superclass. */
export type GainingContext = Context & { origin: Attribution };

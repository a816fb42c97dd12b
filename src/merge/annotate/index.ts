/** Fills the model with the types that authors wrote: inline RBS first, then Sorbet, then YARD, slot by slot. */
import { withoutAnnotations } from "../../annotations/inline/doc";
import type { DeferredFact, Fact } from "../../collect/facts";
import type { ModuleModel } from "../model";
import type { Project } from "../project";
import type { Annotator } from "./annotator";
import { mixInClassMethods } from "./class-methods";
import { resolveEmbedded } from "./embedded";
import { annotateHeaders } from "./headers";
import { inheritOverloads } from "./inherited";
import { mendInterfaceMixins } from "./interfaces";
import { annotateMembers, type Directive } from "./members";
import { annotateModuleAlias } from "./module-aliases";
import { Resolver } from "./resolver";
import { annotateConstant } from "./values";
import { YardComments } from "./yard-comments";

export function annotate(project: Project): void {
  const resolver = new Resolver(project);
  const annotator: Annotator = { resolver, yard: new YardComments(resolver), inheriting: new Map() };
  const { directives, mixingCalls } = findStatements(project);

  for (const constant of project.constants.values()) annotateModuleAlias(resolver, constant);
  annotateHeaders(annotator);
  mixInClassMethods(project, mixingCalls);
  resolveEmbedded(resolver);
  for (const module of project.modules.values()) {
    mendInterfaceMixins(resolver, module);
    annotateMembers(annotator, module, "instance", directives.get(module) ?? []);
    annotateMembers(annotator, module, "singleton", directives.get(module) ?? []);
    module.doc = withoutAnnotations(module.doc);
  }
  for (const constant of project.constants.values()) {
    annotateConstant(annotator, constant);
    constant.doc = withoutAnnotations(constant.doc);
  }
  inheritOverloads(project, annotator.inheriting);
}

/** The facts that concern this stage and may have left no trace in the model. */
function findStatements(project: Project): {
  directives: Map<ModuleModel, Directive[]>;
  mixingCalls: DeferredFact[];
} {
  const directives = new Map<ModuleModel, Directive[]>();
  const mixingCalls: DeferredFact[] = [];
  for (const { facts } of project.files) {
    for (const fact of facts) {
      if (fact.kind === "deferred" && fact.call.name === "mixes_in_class_methods") mixingCalls.push(fact);
      if (!describesName(fact)) continue;
      const owner = project.moduleOf(fact.owner);
      if (owner && !directives.get(owner)?.push(fact)) directives.set(owner, [fact]);
    }
  }
  return { directives, mixingCalls };
}

/** A `def` replaces what Sorbet generates, while directives and documentation describe whatever has the name. */
function describesName(fact: Fact): fact is Directive {
  if (fact.kind === "method") return fact.statedBy === "inline" || fact.statedBy === "yard";
  return fact.kind === "attribute" && (fact.statedBy !== undefined || fact.comments.above.length > 0);
}

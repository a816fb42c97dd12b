/** Fills the model with the types that authors wrote, slot by slot. The plugins read the notations. */
import type { Fact } from "../../collect/facts";
import type { ModuleModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { Side } from "../../rbs/ast";
import { SIDES } from "../../rbs/types";
import type { AnnotationHooks } from "../annotation-hooks";
import type { Description } from "./dialect";
import { resolveEmbedded } from "./embedded";
import { annotateHeaders } from "./headers";
import { mendInterfaceMixins } from "./interfaces";
import { annotateMethod } from "./methods";
import { TypeResolver } from "./resolver";
import { annotateAttribute, offerAssignments } from "./values";

export function annotate(project: Project, plugins: readonly AnnotationHooks[]): void {
  const resolver = new TypeResolver(project, plugins);
  const descriptions = descriptionsByModule(resolver);
  annotateHeaders(resolver);
  resolveEmbedded(resolver);
  for (const module of project.modules.values()) {
    mendInterfaceMixins(resolver, module);
    for (const side of SIDES)
      annotateSide(resolver, module, side, byName(descriptions.get(module) ?? [], side));
  }
  for (const constant of project.constants.values()) offerAssignments(resolver, constant, undefined);
  for (const dialect of resolver.dialects) dialect.finish?.();
}

function annotateSide(
  resolver: TypeResolver,
  module: ModuleModel,
  side: Side,
  descriptions: ReadonlyMap<string, Description>,
): void {
  for (const callable of module.methods[side].values()) {
    const description = descriptions.get(callable.name);
    if (callable.kind === "method") annotateMethod(resolver, callable, description);
    else if (callable.kind !== "alias") annotateAttribute(resolver, callable, description);
  }
  for (const dialect of resolver.dialects) dialect.finishSide?.(module, side, descriptions);
  for (const variable of module.variables[side].values())
    offerAssignments(
      resolver,
      variable,
      side === "instance" && /^@[^@]/.test(variable.name) ? module : undefined,
    );
}

/** They are sought among the facts, since one that lost to a `def` has left no trace in the model. */
function descriptionsByModule({ project, dialects }: TypeResolver): Map<ModuleModel, Description[]> {
  const describes = (fact: Fact): fact is Description =>
    fact.kind === "method"
      ? dialects.some((dialect) => dialect.notation === fact.statedBy && !dialect.statesInheritedMethods)
      : fact.kind === "attribute" && (fact.statedBy !== undefined || fact.comments.above.length > 0);
  const descriptions = new Map<ModuleModel, Description[]>();
  for (const fact of project.files.flatMap(({ facts }) => facts.filter(describes))) {
    const owner = project.moduleOf(fact.owner);
    if (owner && !descriptions.get(owner)?.push(fact)) descriptions.set(owner, [fact]);
  }
  return descriptions;
}

function byName(descriptions: readonly Description[], side: Side): Map<string, Description> {
  const found = new Map<string, Description>();
  for (const fact of descriptions) {
    if (fact.side !== side && !(fact.kind === "method" && fact.moduleFunction)) continue;
    const writes = fact.kind === "attribute" && fact.access !== "reader";
    for (const name of writes ? [fact.name, `${fact.name}=`] : [fact.name]) {
      if (fact.statedBy || !found.has(name)) found.set(name, fact);
    }
  }
  return found;
}

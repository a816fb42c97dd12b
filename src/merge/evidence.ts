/** Takes out of an analysed project what only its evidence defines: the files that were read to find types. */
import type { FileFacts } from "../collect/facts";
import { evidenceUnused } from "../diagnostics/merge";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { CallableModel, ModuleModel, Slot } from "../model/model";
import { namespacesOf, OBJECT } from "../model/names";
import { distinct } from "../model/project";
import { rankOf } from "../model/slots";
import type { Type } from "../rbs/ast";
import { mapAndFold } from "../rbs/map-types";
import { named, SIDES, singleton, UNTYPED } from "../rbs/types";
import type { Place } from "../text/source";
import type { MergedProject } from "./merged-project";

type IsOwn = (place: Pick<Place, "file">) => boolean;

/** By default all of the evidence goes. */
export function withdrawEvidence(
  project: MergedProject,
  going: readonly FileFacts[] = project.files.filter(({ file }) => file.isEvidence),
): void {
  if (going.length === 0) return;
  const files = new Set(going.map(({ file }) => file));
  const paths = new Set(going.map(({ file }) => file.path));
  const isOwn: IsOwn = ({ file }) => !files.has(file);
  project.files = project.files.filter(isOwn);
  keep(project.bodies, isOwn);
  keep(project.unnamed, isOwn);
  const diagnostics = project.diagnostics.splice(0);
  for (const each of diagnostics)
    project.diagnostics.push(...(paths.has(each.path ?? "") ? aboutEvidence(each) : [each]));

  const { modules, constants, types } = project.namespace;
  const gone = new Set<string>();
  for (const table of [constants, types])
    for (const [name, model] of table) if (!isOwn(model.site)) gone.add(name);
  const own = [...modules.values()].filter((module) => keepOwnMembers(module, isOwn)).map(({ name }) => name);
  const ownConstants = [...constants.keys()].filter((name) => !gone.has(name));
  const needed = new Set([OBJECT, ...own, ...[...own, ...ownConstants].flatMap(namespacesOf)]);
  for (const name of modules.keys()) if (!needed.has(name)) gone.add(name);

  const replace = replacing(project, gone);
  for (const slot of [
    ...[...modules.values()].flatMap(slotsOf),
    ...[...constants.values()].map((each) => each.slot),
  ])
    if (rankOf(slot.origin) > rankOf("macro")) slot.type = replace(slot.type);
  for (const module of modules.values()) {
    for (const mixin of module.mixins)
      mixin.module = named(mixin.module.name, mixin.module.args.map(replace));
    if (module.openings.length === 0) Object.assign(module, { superclass: undefined, doc: [] });
  }
  project.namespace.forget(gone);
  project.forgetHierarchy();
}

/** A file that cannot be used costs only some types. Nothing else about it is the user's concern. */
function aboutEvidence(diagnostic: Diagnostic): Diagnostic[] {
  return diagnostic.severity === "error" ? [{ ...diagnostic, ...evidenceUnused(diagnostic.message) }] : [];
}

function keep<T>(items: T[], passes: (item: T) => boolean): void {
  for (const item of items.splice(0)) if (passes(item)) items.push(item);
}

/** Answers whether the code itself opens the module or adds to it. */
function keepOwnMembers(module: ModuleModel, isOwn: IsOwn): boolean {
  const hasOwnSite = ({ site }: { site: Place }): boolean => isOwn(site);
  keep(module.openings, isOwn);
  for (const parts of [module.mixins, module.embedded, module.inheritedVisibility])
    keep<{ site: Place }>(parts, hasOwnSite);
  const tables = SIDES.flatMap((side) => [module.methods[side], module.variables[side]]);
  for (const table of tables) for (const [name, member] of table) if (!hasOwnSite(member)) table.delete(name);
  return module.openings.length + module.mixins.length > 0 || tables.some(({ size }) => size > 0);
}

function slotsOf(module: ModuleModel): Slot[] {
  const ofCallable = (callable: CallableModel): Slot[] => {
    if (callable.kind !== "method") return callable.kind === "alias" ? [] : [callable.slot];
    return callable.signatures.flatMap(({ params, block, returns }) => [
      ...(params ?? []),
      ...(block ? [...(block.params ?? []), block.returns] : []),
      returns,
    ]);
  };
  return SIDES.flatMap((side) => [
    ...[...module.methods[side].values()].flatMap(ofCallable),
    ...[...module.variables[side].values()].map(({ slot }) => slot),
  ]);
}

/**
 * A class of the evidence keeps its name where the code itself refers to that namespace, and is then another gem's.
 * Any other, such as a test's, gives way to its nearest superclass that stays.
 */
function replacing(project: MergedProject, gone: ReadonlySet<string>): (type: Type) => Type {
  const rootOf = (path: string): string => `::${/[^:]+/.exec(path)?.[0]}`;
  const mentioned = new Set([...distinct(project.files, "constantsUsed")].map(rootOf));
  for (const { name, superclass, mixins } of project.modules.values()) {
    const parents = gone.has(name) ? [] : [superclass ?? [], ...mixins.map(({ module }) => module)].flat();
    for (const parent of parents) mentioned.add(rootOf(parent.name));
  }
  const stays = (name: string): boolean =>
    !gone.has(name) ||
    project.environment.find(name) !== undefined ||
    (mentioned.has(rootOf(name)) && !project.modules.get(rootOf(name))?.openings.length);
  const replace = (type: Type): Type => {
    if ((type.kind !== "named" && type.kind !== "singleton") || stays(type.name))
      return mapAndFold(type, replace);
    const parent = project
      .ancestors(type.name, "instance")
      .find(({ name }) => stays(name) && project.shapeOf(name)?.kind === "class");
    if (!parent || parent.name === OBJECT || parent.name === "::Struct") return UNTYPED;
    return type.kind === "singleton" ? singleton(parent.name) : named(parent.name, parent.args.map(replace));
  };
  return replace;
}

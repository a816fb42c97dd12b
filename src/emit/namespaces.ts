/**
 * `class Billing::Invoice` needs a `Billing` that the code may never open. That is either another gem's, whose
 * kind we cannot know, or an implicit module such as an autoloader makes for a folder.
 */
import { absolute } from "../environment/type-names";
import type { ModuleModel } from "../model/model";
import { foldedName, namespacesOf } from "../model/names";
import { distinct, type Project } from "../model/project";

/** The namespaces that the code only mentions, and that show signs of having a definition elsewhere. */
export function findForeignNamespaces(project: Project): Set<string> {
  const isMentionOnly = (name: string): boolean =>
    project.modules.get(name)?.openings.length === 0 && !project.environment.find(name);
  const mentioned = [...project.modules.values()].filter(({ name }) => isMentionOnly(name));
  if (mentioned.length === 0) return new Set();

  const outermost = (name: string): string | undefined =>
    [name, ...namespacesOf(name)].findLast(isMentionOnly);
  const suspects = new Set<string | undefined>();
  for (const name of namesUsed(project)) {
    if (isMentionOnly(name) || project.resolve(name, undefined).kind === "unknown")
      suspects.add(outermost(name));
  }
  const required = new Set([...distinct(project.files, "requires")].map(rootOfFeature));
  for (const module of mentioned) {
    const isNested = outermost(module.name) !== module.name;
    const isRequired = required.has(foldedName(module.name.slice(2)));
    if (hasContent(module) || ((isNested || isRequired) && !hasFolder(module)))
      suspects.add(outermost(module.name));
  }
  return new Set(mentioned.map(({ name }) => name).filter((name) => suspects.has(outermost(name))));
}

function namesUsed({ files, modules }: Project): Set<string> {
  const names = new Set([...distinct(files, "constantsUsed")].map(absolute));
  for (const { superclass, mixins } of modules.values()) {
    if (superclass) names.add(superclass.name);
    for (const { module } of mixins) names.add(module.name);
  }
  return names;
}

function rootOfFeature(feature: string): string {
  return foldedName(feature.replace(/\/.*/s, ""));
}

/** As with `def Billing.rate`, or `Billing::RATE = 1`, which no file of an autoloaded folder would hold. */
function hasContent({ methods, mixins, site }: ModuleModel): boolean {
  const isForConstant = "kind" in site && site.kind === "constant";
  return isForConstant || methods.instance.size + methods.singleton.size + mixins.length > 0;
}

function hasFolder({ name, site }: ModuleModel): boolean {
  const folder = foldedName(`${name.replaceAll("::", "/")}/`);
  return foldedName(`/${site.file.path.replaceAll("\\", "/")}`).includes(folder);
}

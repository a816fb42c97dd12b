/** Types the headers of classes and modules: type parameters, superclasses, self types and mixins. */
import type { Annotation } from "../../annotations/inline/annotations";
import { aliasNameFor } from "../../annotations/sorbet/aliases";
import { isRuntimeHelper } from "../../annotations/sorbet/calls";
import type { OpeningFact } from "../../collect/facts";
import { invalidDeclaration } from "../../diagnostics/annotations";
import type { NamedType, Type } from "../../rbs/ast";
import { named, UNTYPED } from "../../rbs/types";
import { fitArguments } from "../generics";
import type { MixinModel, ModuleModel } from "../model";
import { childName } from "../names";
import type { Annotator } from "./annotator";
import { decorate } from "./decorate";
import { readInline } from "./inline-comments";
import type { Resolver, Setting } from "./resolver";
import { settingAt } from "./settings";
import { distinctParams, resolveTypeParams } from "./type-params";

interface Header {
  opening: OpeningFact;
  annotations: readonly Annotation[];
}

export function annotateHeaders(annotator: Annotator): void {
  const { resolver, yard } = annotator;
  const { project } = resolver;
  // Type parameters come first, since they decide how many arguments each mention of a class needs.
  const modules = [...project.modules.values()].map((module) => {
    const headers = module.openings.map((opening) => {
      const { annotations } = readInline(resolver, opening, "module");
      decorate(module, annotations, yard.tagsOf(opening, undefined));
      return { opening, annotations };
    });
    return { module, headers, declaring: declareTypeParams(resolver, module, headers) };
  });
  for (const { module, headers, declaring } of modules) {
    if (declaring)
      module.typeParams = resolveTypeParams(resolver, module.typeParams, inside(declaring, module));
    annotateSuperclass(resolver, module, headers);
    for (const mixin of module.mixins) annotateMixin(resolver, module, mixin);
    for (const header of headers) addSelfTypes(resolver, module, header);
  }
  project.forgetHierarchy();
}

function inside(opening: OpeningFact, module: ModuleModel, at = opening.at): Setting {
  return { ...settingAt(opening, "inline", module, at), nesting: opening.owner };
}

/** Gives the opening whose parameters the module now has. One that signatures declare keeps theirs. */
function declareTypeParams(
  resolver: Resolver,
  module: ModuleModel,
  headers: readonly Header[],
): OpeningFact | undefined {
  let declaring: OpeningFact | undefined;
  for (const { opening, annotations } of headers) {
    const inline = annotations.flatMap((annotation) =>
      annotation.kind === "generic" ? annotation.params : [],
    );
    const stated = inline.length > 0 ? inline : (opening.typeParams ?? []);
    if (stated.length === 0) continue;
    const params = distinctParams(stated);
    const positions = params.map(({ name }, index): [string, number] => [name, index]);
    resolver.statedParams.set(module, new Map([...positions, ...(resolver.statedParams.get(module) ?? [])]));
    if (declaring || resolver.project.environment.find(module.name)) continue;
    module.typeParams = params;
    declaring = opening;
  }
  return declaring;
}

function annotateSuperclass(resolver: Resolver, module: ModuleModel, headers: readonly Header[]): void {
  if (isRuntimeHelper(module.superclass?.name)) module.superclass = undefined;
  let applied: NamedType | undefined;
  for (const { opening, annotations } of module.kind === "class" ? headers : []) {
    const written = typeof opening.superclass === "object" ? opening.superclass : undefined;
    if (module.superclass && written?.args.length) {
      applied = withArguments(
        resolver,
        module.superclass,
        written.args,
        settingAt(opening, "inline", module),
      );
    }
    for (const annotation of annotations) {
      const setting = settingAt(opening, "inline", module, annotation.at);
      if (annotation.kind === "inherits") return inherit(resolver, module, annotation.superclass, setting);
      if (annotation.kind === "arguments" && module.superclass) {
        applied = withArguments(resolver, module.superclass, annotation.args, setting);
      }
    }
  }
  if (module.superclass) module.superclass = applied ?? redeclared(resolver, module, module.superclass, true);
}

function inherit(resolver: Resolver, module: ModuleModel, written: NamedType, setting: Setting): void {
  const { project } = resolver;
  const superclass = resolver.resolve(written, setting);
  if (superclass.kind !== "named") return;
  const isClass =
    !resolver.embedded.has(superclass.name) &&
    (project.shapeOf(superclass.name)?.kind ?? "class") === "class";
  if (!isClass || project.ancestors(superclass.name, "instance").some(({ name }) => name === module.name)) {
    return resolver.warn(
      setting,
      invalidDeclaration(module.name, `it cannot inherit from \`${written.name}\``),
    );
  }
  module.superclass = superclass;
  module.computedSuperclass = false;
  project.forgetHierarchy();
}

function annotateMixin(resolver: Resolver, module: ModuleModel, mixin: MixinModel): void {
  const { site, how } = mixin;
  const generic = how === "extend" ? undefined : module;
  const applying = readInline(resolver, site, "value").annotations.find(({ kind }) => kind === "arguments");
  const args = applying?.kind === "arguments" ? applying.args : site.module.args;
  mixin.module =
    args.length > 0
      ? withArguments(resolver, mixin.module, args, settingAt(site, "inline", generic, applying?.at))
      : redeclared(resolver, module, mixin.module, generic !== undefined);
}

function withArguments(
  resolver: Resolver,
  { name }: NamedType,
  written: readonly Type[],
  setting: Setting,
): NamedType {
  const { project } = resolver;
  const type = named(
    name,
    written.map((arg) => resolver.resolve(arg, setting)),
  );
  return project.resolve(name, undefined).kind === "unknown"
    ? type
    : fitArguments(type, project.typeParamsOf(name));
}

/** Sorbet passes arguments to a parent by declaring its type members again, under the same names. */
function redeclared(
  resolver: Resolver,
  module: ModuleModel,
  parent: NamedType,
  onInstances: boolean,
): NamedType {
  const params = resolver.project.typeParamsOf(parent.name);
  if (params.length === 0) return parent;
  const members =
    onInstances && module.openings.some(({ typeParams }) => typeParams) ? module.typeParams : [];
  const isCollection = !resolver.project.modules
    .get(parent.name)
    ?.openings.some(({ typeParams }) => typeParams);
  const args = params.map(({ name }, index): Type => {
    const given = parent.args[index];
    if (given && given.kind !== "untyped") return given;
    // Sorbet calls the element of every core collection `Elem`, whatever RBS calls it.
    const member = isCollection && params.length === 1 ? "Elem" : name;
    if (members.some((param) => param.name === member)) return { kind: "variable", name: member };
    const fixed = resolver.embedded.get(childName(module.name, aliasNameFor(member)));
    return fixed?.site.statedBy === "sorbet" ? named(fixed.declaration.name) : UNTYPED;
  });
  return named(parent.name, args);
}

function addSelfTypes(resolver: Resolver, module: ModuleModel, { opening, annotations }: Header): void {
  const inline = annotations.flatMap((annotation) =>
    annotation.kind === "moduleSelf" ? annotation.selfTypes : [],
  );
  for (const written of module.kind === "module" ? [...(opening.selfTypes ?? []), ...inline] : []) {
    const type = resolver.resolve(written, inside(opening, module));
    if (type.kind !== "named" || type.name === module.name) continue;
    if (!module.selfTypes.some(({ name }) => name === type.name))
      module.selfTypes = [...module.selfTypes, type];
  }
}

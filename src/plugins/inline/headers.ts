/** Types the headers of classes and modules: type parameters, superclasses, self types and mixins. */
import { hasMagicComment } from "../../collect/comments";
import type { OpeningFact } from "../../collect/facts";
import { invalidDeclaration } from "../../diagnostics/annotations";
import { addSelfType, declareTypeParams } from "../../merge/annotate/headers";
import type { TypeResolver } from "../../merge/annotate/resolver";
import { type TypeSite, typeSiteAt, typeSiteInside } from "../../merge/annotate/type-site";
import { fitArguments } from "../../model/generics";
import type { MixinModel, ModuleModel } from "../../model/model";
import type { NamedType, Type } from "../../rbs/ast";
import { named } from "../../rbs/types";
import type { InlineAnnotation } from "./annotations";
import { readInline } from "./comments";

export interface AnnotatedOpening {
  opening: OpeningFact;
  annotations: readonly InlineAnnotation[];
}

/** Gives the module its type parameters, and returns the annotations for `typeHeader`. */
export function readHeader(resolver: TypeResolver, module: ModuleModel): AnnotatedOpening[] {
  return module.openings.map((opening) => {
    const { annotations } = readInline(resolver, opening, "module", module);
    const params = annotations.flatMap((annotation) =>
      annotation.kind === "generic" ? annotation.params : [],
    );
    // To Sorbet, `Elem = String` is no default. It fixes the parameter of a parent.
    const own = params.filter((param) => !param.default || !hasMagicComment(opening.file, "typed"));
    declareTypeParams(resolver, module, own, typeSiteInside(opening, "inline", module));
    return { opening, annotations };
  });
}

export function typeHeader(
  resolver: TypeResolver,
  module: ModuleModel,
  headers: readonly AnnotatedOpening[],
): void {
  if (module.kind === "class") annotateSuperclass(resolver, module, headers);
  annotateFields(module);
  for (const mixin of module.mixins) annotateMixin(resolver, module, mixin);
  for (const { opening, annotations } of headers) {
    for (const type of annotations.flatMap((each) => (each.kind === "moduleSelf" ? each.selfTypes : [])))
      addSelfType(resolver, module, type, typeSiteInside(opening, "inline", module));
  }
}

/** rbs-inline's annotations for a Struct. */
function annotateFields(module: ModuleModel): void {
  const { fields, annotations, methods } = module;
  if (fields && annotations.includes("rbs-inline:new-args=required"))
    module.fields = { ...fields, required: true };
  for (const name of (annotations.includes("rbs-inline:readonly-attributes=true") && fields?.names) || [])
    if (methods.instance.get(`${name}=`)?.kind === "writer") methods.instance.delete(`${name}=`);
}

function annotateSuperclass(
  resolver: TypeResolver,
  module: ModuleModel,
  headers: readonly AnnotatedOpening[],
): void {
  for (const { opening, annotations } of headers) {
    const written = typeof opening.superclass === "object" ? opening.superclass : undefined;
    if (module.superclass && written?.args.length) {
      module.superclass = withArguments(
        resolver,
        module.superclass,
        written.args,
        typeSiteAt(opening, "inline", module),
      );
    }
    for (const annotation of annotations) {
      const where = typeSiteAt(opening, "inline", module, annotation.at);
      if (annotation.kind === "inherits") return inherit(resolver, module, annotation.superclass, where);
      if (annotation.kind === "arguments" && module.superclass) {
        module.superclass = withArguments(resolver, module.superclass, annotation.args, where);
      }
    }
  }
}

function inherit(resolver: TypeResolver, module: ModuleModel, written: NamedType, where: TypeSite): void {
  const { project } = resolver;
  const superclass = resolver.resolve(written, where);
  if (superclass.kind !== "named") return;
  const isClass =
    !resolver.embedded.has(superclass.name) &&
    (project.shapeOf(superclass.name)?.kind ?? "class") === "class";
  if (!isClass || project.ancestors(superclass.name, "instance").some(({ name }) => name === module.name)) {
    return resolver.warn(
      where,
      invalidDeclaration(module.name, `it cannot inherit from \`${written.name}\``),
    );
  }
  module.superclass = superclass;
  module.computedSuperclass = false;
  project.forgetHierarchy();
}

function annotateMixin(resolver: TypeResolver, module: ModuleModel, mixin: MixinModel): void {
  const { site, how } = mixin;
  const generic = how === "extend" ? undefined : module;
  const applying = readInline(resolver, site, "value").annotations.find(({ kind }) => kind === "arguments");
  const args = applying?.kind === "arguments" ? applying.args : site.module.args;
  if (args.length > 0)
    mixin.module = withArguments(
      resolver,
      mixin.module,
      args,
      typeSiteAt(site, "inline", generic, applying?.at),
    );
}

function withArguments(
  resolver: TypeResolver,
  { name }: NamedType,
  written: readonly Type[],
  where: TypeSite,
): NamedType {
  const { project } = resolver;
  const type = named(
    name,
    written.map((arg) => resolver.resolve(arg, where)),
  );
  return project.resolve(name, undefined).kind === "unknown"
    ? type
    : fitArguments(type, project.typeParamsOf(name));
}
